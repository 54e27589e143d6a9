package dev.anechoic.meshio.internal.refinement;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Side;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The smooth shape through the nodes of a mesh's walls and interfaces, between their creases. Flat parts stay flat. */
public final class SmoothWalls implements Lifting.Target {
    /** A step longer than this share of its edge comes from a fit that has failed. */
    private static final double LONGEST_STEP = 0.15;

    /** A point of a crease goes to each of its surfaces in turn, so many times. */
    private static final int ROUNDS = 3;

    private final Skeleton skeleton;
    private final SmoothCurves curves;
    private final int degree;
    private final boolean rival;
    private final Map<List<Integer>, Skeleton.Facet> facets = new HashMap<>();
    private final Map<Skeleton.Facet, Boolean> planar = new HashMap<>();
    private final Map<List<Object>, Optional<LocalFit>> fits = new HashMap<>();
    private final Map<List<Object>, Optional<UnaryOperator<double[]>>> curveFits = new HashMap<>();

    /**
     * @param kept the sides that must stay as they are
     * @param degree of the local fits
     * @param rival whether it serves to judge the shape of two degrees less, and so must differ from that
     */
    public SmoothWalls(Mesh mesh, Predicate<Side> kept, int degree, boolean rival) {
        this.degree = degree;
        this.rival = rival;
        skeleton = new Skeleton(mesh, kept);
        curves = new SmoothCurves(skeleton, degree, rival);
        skeleton.facets.forEach(facet -> facets.put(key(facet.vertices), facet));
    }

    @Override
    public double[] step(int[] vertices, double[] weights, double[] point) {
        if (vertices.length == 2) {
            return stepOnEdge(
                    Objects.requireNonNull(skeleton.edges.get(VertexPair.of(vertices[0], vertices[1]))),
                    vertices,
                    weights,
                    point);
        }
        Skeleton.Facet facet = facets.get(key(vertices));
        return facet == null
                ? new double[3]
                : trusted(stepsTo(facet, vertices, point), weights, facet.edges.get(0), facet.isCurved());
    }

    @Override
    public boolean moves(int[] vertices) {
        if (vertices.length == 2) {
            Skeleton.Edge edge = skeleton.edges.get(VertexPair.of(vertices[0], vertices[1]));
            return edge != null
                    && !edge.kept
                    && (edge.isCurve()
                            ? !edge.isCrease() || !curves.isStraight(edge)
                            : !edge.facets.stream().allMatch(this::isPlanar));
        }
        Skeleton.Facet facet = vertices.length == 1 ? null : facets.get(key(vertices));
        return facet != null && !isPlanar(facet) && facet.edges.stream().noneMatch(edge -> edge.kept);
    }

    private double[] stepOnEdge(Skeleton.Edge edge, int[] vertices, double[] weights, double[] point) {
        List<Optional<UnaryOperator<double[]>>> alongCurve = Arrays.stream(vertices)
                .mapToObj(
                        vertex -> curveFits.computeIfAbsent(List.of(edge, vertex), unused -> curves.fit(edge, vertex)))
                .toList();
        double[] moved = point;
        // The two ends step in different directions, so their mean falls just short of the curve.
        for (int round = 0; round < 2; round++) {
            double[] from = moved;
            moved = Vectors.plus(
                    from,
                    1,
                    trusted(
                            alongCurve.stream()
                                    .map(fit -> fit.map(step -> step.apply(from)))
                                    .toList(),
                            weights,
                            edge,
                            edge.curved));
        }
        // A crease's own curve is known better than the meeting of two surfaces that are each seen from one side.
        boolean settled = edge.isCrease() && alongCurve.stream().anyMatch(Optional::isPresent);
        for (int round = 0; !settled && round < (edge.isCrease() ? ROUNDS : 1); round++) {
            for (Skeleton.Facet facet : edge.facets) {
                moved = Vectors.plus(
                        moved,
                        1,
                        isPlanar(facet)
                                ? Vectors.times(
                                        Vectors.dot(facet.normal, Vectors.minus(facet.centre, moved)), facet.normal)
                                : trusted(stepsTo(facet, vertices, moved), weights, edge, facet.isCurved()));
            }
        }
        return Vectors.minus(moved, point);
    }

    private List<Optional<double[]>> stepsTo(Skeleton.Facet facet, int[] vertices, double[] point) {
        return Arrays.stream(vertices)
                .mapToObj(vertex -> {
                    List<Skeleton.Facet> fan = fan(facet, vertex);
                    Skeleton.Facet first = Collections.min(
                            fan, Comparator.comparing(own -> key(own.vertices).hashCode()));
                    return fits.computeIfAbsent(List.of(first, vertex), unused -> fit(fan, vertex))
                            .map(fit -> fit.step(point));
                })
                .toList();
    }

    /** The mean of the vertices' steps. A cell that is curved already is moved only where they agree, as it may be the truer. */
    private static double[] trusted(
            List<Optional<double[]>> steps, double[] weights, Skeleton.Edge edge, boolean curved) {
        double known = IntStream.range(0, weights.length)
                .filter(v -> steps.get(v).isPresent())
                .mapToDouble(v -> weights[v])
                .sum();
        if (known == 0) {
            return new double[3];
        }
        double[] mean = Vectors.times(
                1 / known, MeshSampler.blend(weights, v -> steps.get(v).orElse(new double[3])));
        double size = Vectors.norm(mean);
        boolean agreed = !curved
                || steps.stream().flatMap(Optional::stream).allMatch(step -> Vectors.distance(step, mean) <= size / 2);
        return agreed && size < LONGEST_STEP * edge.length ? mean : new double[3];
    }

    /** The facets round a vertex that one of them reaches without crossing a crease. */
    private static List<Skeleton.Facet> fan(Skeleton.Facet facet, int vertex) {
        List<Skeleton.Facet> fan = new ArrayList<>(List.of(facet));
        for (int next = 0; next < fan.size(); next++) {
            for (Skeleton.Edge edge : fan.get(next).edges) {
                if ((edge.ends.a() == vertex || edge.ends.b() == vertex) && !edge.isCrease()) {
                    edge.facets.stream().filter(other -> !fan.contains(other)).forEach(fan::add);
                }
            }
        }
        return fan;
    }

    /** A facet lies in a plane if its nodes do, and if straight, those of all its neighbours at one vertex off the creases. */
    private boolean isPlanar(Skeleton.Facet facet) {
        return planar.computeIfAbsent(
                facet,
                unused -> facet.isCurved()
                        ? liesIn(facet, facet)
                        : Arrays.stream(facet.vertices)
                                        .anyMatch(vertex -> !curves.passes(vertex)
                                                && fan(facet, vertex).stream().allMatch(other -> liesIn(other, facet)))
                                || Arrays.stream(facet.vertices)
                                        .allMatch(vertex ->
                                                fan(facet, vertex).stream().allMatch(other -> liesIn(other, facet))));
    }

    private static boolean liesIn(Skeleton.Facet facet, Skeleton.Facet plane) {
        return facet.nodes.stream()
                .allMatch(node -> Math.abs(Vectors.dot(plane.normal, Vectors.minus(node, plane.centre)))
                        < Skeleton.ROUNDING * Vectors.distance(node, plane.centre) + 1e-12 * plane.edges.get(0).length);
    }

    /** None at a pointed tip. */
    private Optional<LocalFit> fit(List<Skeleton.Facet> fan, int vertex) {
        double[] guide = fan.get(0).normal;
        double[] normal = Vectors.unit(fan.stream()
                .map(facet -> Vectors.times(Math.signum(Vectors.dot(facet.normal, guide)), facet.normal))
                .reduce(new double[3], (sum, own) -> Vectors.plus(sum, 1, own)));
        if (fan.stream().anyMatch(facet -> Math.abs(Vectors.dot(facet.normal, normal)) < Skeleton.sharpness(false))) {
            return Optional.empty();
        }
        int wanted = LocalFit.pointsFor(degree, false);
        List<Skeleton.Facet> near =
                new ArrayList<>(fan.stream().filter(facet -> !isPlanar(facet)).toList());
        Set<Skeleton.Facet> seen = new HashSet<>(fan);
        // A straight triangle brings half a new node, and one of order p brings p² / 2.
        for (int next = 0;
                next < near.size()
                        && near.size() * Math.max(1, near.get(0).nodes.size() / 2 - 1) < 2 * wanted;
                next++) {
            for (Skeleton.Edge edge : near.get(next).edges) {
                for (Skeleton.Facet other : edge.isCrease() ? List.<Skeleton.Facet>of() : edge.facets) {
                    if (seen.add(other)
                            && !isPlanar(other)
                            && Math.abs(Vectors.dot(other.normal, normal)) > SmoothCurves.FURTHEST_TURN) {
                        near.add(other);
                    }
                }
            }
        }
        double[] origin = skeleton.mesh.node(vertex);
        List<double[]> points = SmoothCurves.nearest(
                origin,
                near.stream().flatMap(facet -> facet.nodes.stream()),
                2 * wanted,
                fan.get(0).edges.get(0).length);
        double[] first = Vectors.unit(Vectors.cross(normal, Vectors.minus(fan.get(0).centre, origin)));
        return Optional.of(new LocalFit(
                origin, new double[][] {first, Vectors.cross(normal, first), normal}, points, degree, rival));
    }

    static List<Integer> key(int... vertices) {
        return Arrays.stream(vertices).sorted().boxed().toList();
    }
}
