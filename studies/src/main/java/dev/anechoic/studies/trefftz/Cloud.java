package dev.anechoic.studies.trefftz;

import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nodes of a plane model as a cloud of points in each medium. A node on an interface is a point of both; one at a corner has no normal, and is left out. */
final class Cloud {
    /** The cosine of the turn between two edges that makes a corner. */
    private static final double CORNER = 0.8;

    private final List<Point> points = new ArrayList<>();
    private final Map<Integer, List<Integer>> atNode = new HashMap<>();
    private final Map<ScalarMedium, int[]> byAbscissa = new LinkedHashMap<>();

    Cloud(Layout layout) {
        Space space = layout.space();
        Map<ScalarMedium, List<Region>> media = new LinkedHashMap<>();
        for (Region region : layout.regions()) {
            if (!(region.physics() instanceof ScalarMedium medium)
                    || !medium.isUniform()
                    || !space.ambient().equals(new Ambient(2, false))
                    || !region.elements().get(0).basis().isShared()) {
                throw InputException.of(
                                "'trefftz' needs uniform 'acoustic' or 'antiplane' regions on a plane Lagrange mesh, which '%s' is not.",
                                region)
                        .under("regions", region.name());
            }
            media.computeIfAbsent(medium, unused -> new ArrayList<>()).add(region);
        }
        Map<ScalarMedium, Map<Integer, List<Face>>> surfaces = new HashMap<>();
        Set<Integer> corners = new HashSet<>();
        media.forEach((medium, regions) -> {
            Map<Integer, List<Face>> faces = surfaces.computeIfAbsent(medium, unused -> new HashMap<>());
            layout.surfaceOf(regions)
                    .forEach(face -> Arrays.stream(face.trace().nodes())
                            .forEach(node -> faces.computeIfAbsent(node, unused -> new ArrayList<>())
                                    .add(face)));
            faces.forEach((node, around) -> {
                if (around.size() > 2
                        || Vectors.dot(
                                        normalAt(around.get(0), node, space),
                                        normalAt(around.get(around.size() - 1), node, space))
                                < CORNER
                        || around.stream()
                                        .map(face -> layout.regionsAcross(face.side()).stream()
                                                .map(Region::physics)
                                                .toList())
                                        .distinct()
                                        .count()
                                > 1) {
                    corners.add(node);
                }
            });
        });
        media.forEach((medium, regions) -> {
            int first = points.size();
            Arrays.stream(Element.nodesOf(regions.stream()
                            .flatMap(region -> region.elements().stream())
                            .toList()))
                    .filter(node -> !corners.contains(node))
                    .forEach(node -> {
                        List<Face> around =
                                Objects.requireNonNull(surfaces.get(medium)).getOrDefault(node, List.of());
                        atNode.computeIfAbsent(node, unused -> new ArrayList<>())
                                .add(points.size());
                        points.add(new Point(
                                node,
                                space.nodePosition(node),
                                medium,
                                around.stream()
                                        .map(face -> normalAt(face, node, space))
                                        .reduce((a, b) -> Vectors.unit(Vectors.plus(a, 1, b)))
                                        .orElse(null),
                                around.stream().anyMatch(face -> layout.isOpen(face.side()))));
                    });
            byAbscissa.put(
                    medium,
                    IntStream.range(first, points.size())
                            .boxed()
                            .sorted(Comparator.comparingDouble(i -> points.get(i).position[0]))
                            .mapToInt(Integer::intValue)
                            .toArray());
        });
    }

    List<Point> points() {
        return points;
    }

    /** The points of a node: none at a corner, and two on an interface. */
    List<Integer> at(int node) {
        return atNode.getOrDefault(node, List.of());
    }

    /** The nearest points of one medium, nearest first. */
    int[] nearest(ScalarMedium medium, double[] position, int count) {
        int[] sorted = Objects.requireNonNull(byAbscissa.get(medium));
        Require.that("neighbours", sorted.length >= count, "must not exceed the nodes of any medium; refine the mesh");
        int start = 0;
        for (int step = Integer.highestOneBit(sorted.length); step > 0; step /= 2) {
            start += start + step < sorted.length && points.get(sorted[start + step]).position[0] < position[0]
                    ? step
                    : 0;
        }
        ToDoubleFunction<Integer> distance = i -> Vectors.distance(points.get(i).position, position);
        PriorityQueue<Integer> found =
                new PriorityQueue<>(Comparator.comparingDouble(distance).reversed());
        for (int reach = 0, open = 1; open > 0; reach++) {
            open = 0;
            for (int at : new int[] {start - reach, start + 1 + reach}) {
                if (at >= 0
                        && at < sorted.length
                        && (found.size() < count
                                || Math.abs(points.get(sorted[at]).position[0] - position[0])
                                        < distance.applyAsDouble(found.element()))) {
                    open++;
                    found.add(sorted[at]);
                    if (found.size() > count) {
                        found.remove();
                    }
                }
            }
        }
        return found.stream()
                .sorted(Comparator.comparingDouble(distance))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static double[] normalAt(Face face, int node, Space space) {
        Element trace = face.trace();
        double[] ends = IntStream.of(0, 1)
                .mapToDouble(end -> Vectors.distance(trace.at(Vectors.of(end)).position(), space.nodePosition(node)))
                .toArray();
        return trace.at(Vectors.of(ends[0] / (ends[0] + ends[1]))).normal();
    }

    /**
     * One point.
     *
     * @param normal out of its medium, if it lies on that medium's edge
     */
    record Point(int node, double[] position, ScalarMedium medium, double @Nullable [] normal, boolean open) {}
}
