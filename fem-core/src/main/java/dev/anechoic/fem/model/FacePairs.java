package dev.anechoic.fem.model;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Overlap;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds the faces of two sets that lie against each other. */
final class FacePairs {
    /** Flat faces may lie this share of their size apart. */
    private static final double FLAT_GAP = 0.005;

    /** A facet that turns by θ from its neighbours lies about θ/8 of its size from the true surface; this allows twice that. */
    private static final double GAP_PER_RADIAN = 0.25;

    /** Normals further apart than this, in radians, belong to different surfaces. */
    private static final double CREASE = Math.toRadians(62);

    /** Curved faces bulge beyond their vertices. */
    private static final double BULGE = 1.1;

    /** Faces are sorted along this direction, to which no likely interface is normal. */
    private static final double[] SKEW = Vectors.unit(Vectors.of(0.37, 0.71, 0.53));

    private FacePairs() {}

    static List<Overlap> of(Layout layout, List<Face> first, List<Face> second, double[] shiftOfSecond) {
        List<Facet> ones = facets(layout, first, new double[3]);
        List<Facet> others = facets(layout, second, shiftOfSecond);
        NavigableMap<Double, List<Facet>> sorted =
                new TreeMap<>(others.stream().collect(Collectors.groupingBy(facet -> Vectors.dot(facet.centre, SKEW))));
        double widest = others.stream().mapToDouble(Facet::reach).max().orElse(0);
        return Parallel.map(ones.size(), i -> {
                    Facet one = ones.get(i);
                    double level = Vectors.dot(one.centre, SKEW);
                    return sorted.subMap(level - one.reach - widest, level + one.reach + widest).values().stream()
                            .flatMap(List::stream)
                            .filter(one::mayMeet)
                            .flatMap(other -> Overlap.of(one.face, other.face, shiftOfSecond)
                                    .filter(overlap -> overlap.gap() <= one.slack + other.slack)
                                    .stream())
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private static List<Facet> facets(Layout layout, List<Face> faces, double[] shift) {
        Mesh mesh = layout.space().mesh();
        Map<Integer, List<double[]>> normalsAt = new HashMap<>();
        for (Face face : faces) {
            double[] normal = face.normal();
            for (int vertex : face.side().vertices(mesh)) {
                normalsAt.computeIfAbsent(vertex, unused -> new ArrayList<>()).add(normal);
            }
        }
        return Parallel.map(faces.size(), i -> {
            Face face = faces.get(i);
            double[] centre = face.trace().centre();
            double[] normal = face.normal();
            int[] vertices = face.side().vertices(mesh);
            double radius = Arrays.stream(vertices)
                    .mapToDouble(vertex -> Vectors.distance(mesh.node(vertex), centre))
                    .max()
                    .orElseThrow();
            double turn = Arrays.stream(vertices)
                    .boxed()
                    .flatMap(vertex -> normalsAt.getOrDefault(vertex, List.of()).stream())
                    .mapToDouble(other -> angle(normal, other, Tie.isSheet(face)))
                    .filter(angle -> angle < CREASE)
                    .max()
                    .orElse(0);
            // A fluid may have been meshed up to a shell's skin, and not to its middle.
            double slack = 2 * radius * (FLAT_GAP + GAP_PER_RADIAN * turn)
                    + layout.regionOf(face).physics().wallThickness().orElse(0) / 2;
            return new Facet(face, Vectors.plus(centre, 1, shift), normal, BULGE * radius + slack, slack);
        });
    }

    private static double angle(double[] one, double[] other, boolean eitherWay) {
        double cosine = Vectors.dot(one, other);
        return Math.atan2(Vectors.norm(Vectors.cross(one, other)), eitherWay ? Math.abs(cosine) : cosine);
    }

    /** @param slack how far it may lie from the true surface */
    private record Facet(Face face, double[] centre, double[] normal, double reach, double slack) {
        boolean mayMeet(Facet other) {
            return Vectors.distance(centre, other.centre) < reach + other.reach
                    && angle(normal, Vectors.times(-1, other.normal), Tie.isSheet(face) || Tie.isSheet(other.face))
                            < CREASE;
        }
    }
}
