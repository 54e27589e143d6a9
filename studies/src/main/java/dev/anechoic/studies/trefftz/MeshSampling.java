package dev.anechoic.studies.trefftz;

import dev.anechoic.elements.internal.periodic.PeriodicNodePairs;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.EssentialCondition.Periodic;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The nodes of a plane model as a cloud. Its cells tell the media and the normals. A node at a corner has no normal, and is left out. */
final class MeshSampling implements Sampling {
    /** The cosine of the turn between two edges that makes a corner. */
    private static final double CORNER = 0.8;

    private final Problem problem;
    private final Layout layout;
    private final Space space;
    private final Map<Physics, Cloud.Medium> media = new LinkedHashMap<>();
    private final Cloud cloud;

    MeshSampling(Problem problem) {
        this.problem = problem;
        layout = problem.layout();
        space = problem.space();
        for (Region region : layout.regions()) {
            media.putIfAbsent(region.physics(), Cloud.Medium.of(region.name(), region.physics()));
            if (!space.ambient().equals(Cloud.PLANE)
                    || region.dimension() != 2
                    || !region.elements().get(0).basis().isShared()) {
                throw new InputException("'trefftz' needs a Lagrange mesh in the plane z = 0, or a 'cloud'.")
                        .under("mesh");
            }
        }
        Map<Cloud.Medium, Map<Integer, List<Face>>> edges = new LinkedHashMap<>();
        Set<Integer> corners = new HashSet<>();
        for (Cloud.Medium medium : media.values()) {
            Map<Integer, List<Face>> faces = edges.computeIfAbsent(medium, unused -> new HashMap<>());
            layout.surfaceOf(regionsOf(medium))
                    .forEach(face -> Arrays.stream(face.trace().nodes())
                            .forEach(node -> faces.computeIfAbsent(node, unused -> new ArrayList<>())
                                    .add(face)));
            faces.keySet().stream()
                    .filter(node -> isCorner(node, Objects.requireNonNull(faces.get(node))))
                    .forEach(corners::add);
        }
        List<Cloud.Point> points = new ArrayList<>();
        edges.forEach((medium, faces) -> Arrays.stream(Element.nodesOf(Region.elementsOf(regionsOf(medium))))
                .filter(node -> !corners.contains(node))
                .forEach(node -> points.add(point(node, medium, faces.getOrDefault(node, List.of())))));
        cloud = new Cloud(points);
    }

    Problem problem() {
        return problem;
    }

    @Override
    public Cloud cloud() {
        return cloud;
    }

    @Override
    public List<int[]> pairs(double[] vector) {
        Map<Integer, Integer> points = new HashMap<>();
        IntStream.range(0, cloud.points().size())
                .filter(i -> cloud.at(cloud.points().get(i).site()).size() == 1)
                .forEach(i -> points.put(unknownOf(cloud.points().get(i)), i));
        return new PeriodicNodePairs(layout, problem.unknowns(), Vectors.norm(vector))
                .along(vector).stream()
                        .filter(pair -> points.containsKey(pair[0]) && points.containsKey(pair[1]))
                        .map(pair -> Arrays.stream(pair)
                                .map(unknown -> Objects.requireNonNull(points.get(unknown)))
                                .toArray())
                        .toList();
    }

    @Override
    public Complex factor(Periodic sides, Complex omega) {
        return sides.factor(layout, omega);
    }

    @Override
    public List<Drive> drives(Complex omega) {
        List<Cloud.Point> points = cloud.points();
        return problem.cases().stream()
                .map(loadCase -> {
                    LoadVector given = new LoadVector(problem.unknowns(), omega).addAll(loadCase.loads());
                    IncidentWave.Values wave = loadCase.incident(omega);
                    Set<Physics> lit = layout.regions().stream()
                            .filter(loadCase::illuminates)
                            .map(Region::physics)
                            .collect(Collectors.toSet());
                    return new Drive(
                            loadCase.name(),
                            DenseMatrix.of(points.size(), 1, (i, j) -> {
                                double[] sums = new double[8];
                                wave.addAt(points.get(i).position(), sums);
                                return lit.contains(points.get(i).medium().physics())
                                        ? new Complex(sums[0], sums[1])
                                        : Complex.ZERO;
                            }),
                            DenseMatrix.of(
                                    points.size(),
                                    1,
                                    (i, j) -> given.prescribed().getOrDefault(unknownOf(points.get(i)), Complex.ZERO)));
                })
                .toList();
    }

    /** The field on the model's own unknowns, with the corners filled in, from the points' values without the incident wave. */
    Solution solution(String caseName, Stencils stencils, DenseMatrix values) {
        LoadCase loadCase = problem.cases().stream()
                .filter(known -> known.name().equals(caseName))
                .findFirst()
                .orElseThrow();
        DenseMatrix free = new DenseMatrix(problem.reduction().freeCount(), 1);
        // Where two media meet, the unknown is that of the one which the wave crosses.
        for (Region region : layout.regions().stream()
                .sorted(Comparator.comparing(loadCase::illuminates))
                .toList()) {
            Cloud.Medium medium = Objects.requireNonNull(media.get(region.physics()));
            for (int node : region.nodes()) {
                int index = problem.reduction().freeIndex(unknownOf(medium, node));
                if (index >= 0) {
                    free.set(
                            index,
                            0,
                            cloud.at(node).stream()
                                    .filter(i -> cloud.points().get(i).medium().equals(medium))
                                    .findFirst()
                                    .map(i -> values.get(i, 0))
                                    .orElseGet(() -> stencils.interpolate(medium, space.nodePosition(node), values)));
                }
            }
        }
        return problem.excite(loadCase, stencils.omega()).solution(free);
    }

    private List<Region> regionsOf(Cloud.Medium medium) {
        return layout.regions().stream()
                .filter(region -> region.physics().equals(medium.physics()))
                .toList();
    }

    private boolean isCorner(int node, List<Face> around) {
        return around.size() > 2
                || Vectors.dot(normalAt(around.get(0), node), normalAt(around.get(around.size() - 1), node)) < CORNER
                || around.stream()
                                .map(face -> layout.regionsAcross(face.side()).stream()
                                        .map(Region::physics)
                                        .toList())
                                .distinct()
                                .count()
                        > 1;
    }

    private Cloud.Point point(int node, Cloud.Medium medium, List<Face> around) {
        return new Cloud.Point(
                node,
                space.nodePosition(node),
                medium,
                around.stream()
                        .map(face -> normalAt(face, node))
                        .reduce((a, b) -> Vectors.unit(Vectors.plus(a, 1, b)))
                        .orElse(null),
                around.stream().anyMatch(face -> layout.isOpen(face.side())),
                problem.reduction().isFixed(unknownOf(medium, node)));
    }

    private double[] normalAt(Face face, int node) {
        Element trace = face.trace();
        double[] ends = IntStream.of(0, 1)
                .mapToDouble(end -> Vectors.distance(trace.at(Vectors.of(end)).position(), space.nodePosition(node)))
                .toArray();
        return trace.at(Vectors.of(ends[0] / (ends[0] + ends[1]))).normal();
    }

    private int unknownOf(Cloud.Point point) {
        return unknownOf(point.medium(), point.site());
    }

    private int unknownOf(Cloud.Medium medium, int node) {
        return problem.unknowns().at(medium.physics().field(Cloud.PLANE), node, 0);
    }
}
