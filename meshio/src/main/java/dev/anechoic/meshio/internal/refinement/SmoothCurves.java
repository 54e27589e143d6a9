package dev.anechoic.meshio.internal.refinement;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.PointTable;
import dev.anechoic.fem.mesh.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The smooth curves through the creases and borders of a mesh, between their corners. */
final class SmoothCurves {
    /** Fewer straight edges in a row than this are no curve. */
    private static final int FEWEST_EDGES = 3;

    /** A fit reaches as far as the curve turns by 75°. */
    static final double FURTHEST_TURN = Math.cos(Math.toRadians(75));

    private final Mesh mesh;
    private final int degree;
    private final boolean rival;
    private final Map<Integer, List<Skeleton.Edge>> at = new HashMap<>();

    SmoothCurves(Skeleton skeleton, int degree, boolean rival) {
        mesh = skeleton.mesh;
        this.degree = degree;
        this.rival = rival;
        for (Skeleton.Edge edge : skeleton.edges.values()) {
            if (edge.isCurve()) {
                at.computeIfAbsent(edge.ends.a(), unused -> new ArrayList<>()).add(edge);
                at.computeIfAbsent(edge.ends.b(), unused -> new ArrayList<>()).add(edge);
            }
        }
    }

    boolean passes(int vertex) {
        return at.containsKey(vertex);
    }

    /** Whether an edge is one of a straight run. */
    boolean isStraight(Skeleton.Edge edge) {
        return !edge.curved
                && (edge.nodes.size() > 2
                                && next(edge, edge.ends.a())
                                        .or(() -> next(edge, edge.ends.b()))
                                        .filter(other -> other.curved)
                                        .isPresent()
                        || IntStream.of(edge.ends.a(), edge.ends.b())
                                .anyMatch(vertex -> next(edge, vertex)
                                        .filter(other ->
                                                Vectors.norm(Vectors.cross(edge.leaving(vertex), other.leaving(vertex)))
                                                        < Skeleton.ROUNDING)
                                        .isPresent()));
    }

    /** The step from a point near an edge to its curve, as the fit at one of its ends has it; none if it lies on no curve. */
    Optional<UnaryOperator<double[]>> fit(Skeleton.Edge edge, int vertex) {
        if (!edge.isCurve() || isStraight(edge)) {
            return Optional.empty();
        }
        Optional<Skeleton.Edge> behind = next(edge, vertex).filter(other -> !isStraight(other));
        double[] tangent = Vectors.unit(behind.map(other -> Vectors.minus(edge.leaving(vertex), other.leaving(vertex)))
                .orElse(edge.leaving(vertex)));
        List<Skeleton.Edge> run = new ArrayList<>(walk(edge, vertex, tangent));
        behind.ifPresent(other -> run.addAll(walk(other, vertex, Vectors.times(-1, tangent))));
        double[] origin = mesh.node(vertex);
        List<double[]> points = nearest(origin, run.stream().flatMap(own -> own.nodes.stream()), degree, edge.length);
        int length = walk(edge, vertex, new double[3]).size()
                + behind.map(other -> walk(other, vertex, new double[3]).size()).orElse(0);
        if (length < (edge.curved ? 2 : FEWEST_EDGES) || points.size() < 2) {
            return Optional.empty();
        }
        double[] binormal = Vectors.unit(points.stream()
                .map(point -> Vectors.cross(tangent, Vectors.minus(point, origin)))
                .max(Comparator.comparingDouble(Vectors::norm))
                .orElseThrow());
        LocalFit inPlane =
                new LocalFit(origin, new double[][] {tangent, Vectors.cross(binormal, tangent)}, points, degree, rival);
        LocalFit outOfPlane = new LocalFit(origin, new double[][] {tangent, binormal}, points, degree, rival);
        return Optional.of(point -> Vectors.plus(inPlane.step(point), 1, outOfPlane.step(point)));
    }

    /** At most so many of some points, nearest first, without repeats and without the origin. */
    static List<double[]> nearest(double[] origin, Stream<double[]> points, int most, double size) {
        PointTable seen = new PointTable(Skeleton.ROUNDING * size);
        seen.add(origin);
        List<double[]> distinct = new ArrayList<>();
        points.forEach(point -> {
            if (seen.add(point) > distinct.size()) {
                distinct.add(point);
            }
        });
        return distinct.stream()
                .sorted(Comparator.comparingDouble(point -> Vectors.distance(point, origin)))
                .limit(most)
                .toList();
    }

    /** The edges from a vertex on, for as long as they keep near a heading; with no heading, as far as a fit may need. */
    private List<Skeleton.Edge> walk(Skeleton.Edge first, int start, double[] heading) {
        List<Skeleton.Edge> run = new ArrayList<>();
        int vertex = start;
        Optional<Skeleton.Edge> edge = Optional.of(first);
        while (edge.isPresent()
                && run.size() < degree
                && !isStraight(edge.get())
                && Vectors.dot(edge.get().leaving(vertex), heading) >= FURTHEST_TURN * Vectors.norm(heading)) {
            run.add(edge.get());
            vertex = edge.get().ends.a() + edge.get().ends.b() - vertex;
            edge = next(edge.get(), vertex);
        }
        return run;
    }

    /** The edge that carries a curve on through a vertex: the one that turns least, unless that is a corner. */
    private Optional<Skeleton.Edge> next(Skeleton.Edge edge, int vertex) {
        double[] back = edge.leaving(vertex);
        return at.getOrDefault(vertex, List.of()).stream()
                .filter(other ->
                        -Vectors.dot(back, other.leaving(vertex)) > Skeleton.sharpness(edge.curved || other.curved))
                .min(Comparator.comparingDouble(other -> Vectors.dot(back, other.leaving(vertex))));
    }
}
