package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Even triangles on the surface at a distance from a convex hull. They start far away, where that surface is nearly a sphere, and are drawn in step by step. Each step
 * splits long edges, collapses short ones, flips, and smooths.
 */
final class OffsetHull {
    private final ConvexHull hull;
    private final List<double[]> points = new ArrayList<>();
    /** For each vertex a, the third corner of the triangle to the left of each edge from a. A removed vertex has none. */
    private final List<Map<Integer, Integer>> fans = new ArrayList<>();

    private double distance;

    private OffsetHull(List<double[]> body) {
        hull = new ConvexHull(body);
        distance = 4
                * body.stream()
                        .mapToDouble(point -> Vectors.distance(point, body.get(0)))
                        .max()
                        .orElseThrow();
        for (int v = 0; v < 6; v++) {
            double[] direction = new double[3];
            direction[v % 3] = v < 3 ? 1 : -1;
            addVertex(Vectors.plus(hull.support(direction), distance, direction));
        }
        for (int octant = 0; octant < 8; octant++) {
            int y = 1 + 3 * (octant >> 1 & 1);
            int z = 2 + 3 * (octant >> 2);
            boolean even = Integer.bitCount(octant) % 2 == 0;
            addTriangle(3 * (octant & 1), even ? y : z, even ? z : y);
        }
    }

    static List<double[][]> of(List<double[]> body, double gap, double size) {
        OffsetHull mesh = new OffsetHull(body);
        double edge = 0.5 * mesh.distance;
        for (int settled = 0; settled < 5; settled += mesh.distance == gap && edge == size ? 1 : 0) {
            mesh.distance = Math.max(gap, 0.75 * mesh.distance);
            edge = Math.max(size, 0.75 * edge);
            mesh.improve(edge);
        }
        List<double[][]> triangles = new ArrayList<>();
        mesh.forEdges((a, b) -> {
            for (int[] triangle : new int[][] {{a, b, mesh.third(a, b)}, {b, a, mesh.third(b, a)}}) {
                if (triangle[2] > b) {
                    triangles.add(
                            Arrays.stream(triangle).mapToObj(mesh.points::get).toArray(double[][]::new));
                }
            }
        });
        return triangles;
    }

    private void improve(double edge) {
        forEdges((a, b) -> {
            if (length(a, b) > 1.35 * edge) {
                split(a, b);
            }
        });
        forEdges((a, b) -> {
            if (length(a, b) < 0.75 * edge) {
                collapse(a, b, 1.35 * edge);
            }
        });
        for (int pass = 0; pass < 2; pass++) {
            forEdges(this::flip);
        }
        double[][] moved = points.toArray(double[][]::new);
        Parallel.forEach(moved.length, v -> {
            if (!fans.get(v).isEmpty()) {
                double[] sum = fans.get(v).keySet().stream()
                        .map(points::get)
                        .reduce(new double[3], (total, point) -> Vectors.plus(total, 1, point));
                moved[v] = project(Vectors.plus(
                        Vectors.times(0.4, points.get(v)), 0.6 / fans.get(v).size(), sum));
            }
        });
        IntStream.range(0, moved.length).forEach(v -> points.set(v, moved[v]));
    }

    /** Visits each edge that there is at the start, if it is still there, with its lower vertex first. */
    private void forEdges(BiConsumer<Integer, Integer> action) {
        List<int[]> edges = new ArrayList<>();
        for (int a = 0; a < fans.size(); a++) {
            for (int b : fans.get(a).keySet()) {
                if (a < b) {
                    edges.add(new int[] {a, b});
                }
            }
        }
        edges.sort(Comparator.comparingDouble(edge -> -length(edge[0], edge[1])));
        for (int[] edge : edges) {
            if (fans.get(edge[0]).containsKey(edge[1])) {
                action.accept(edge[0], edge[1]);
            }
        }
    }

    private void split(int a, int b) {
        int middle = addVertex(project(Vectors.times(0.5, Vectors.plus(points.get(a), 1, points.get(b)))));
        for (int[] side : new int[][] {{a, b}, {b, a}}) {
            int third = removeTriangle(side[0], side[1]);
            addTriangle(side[0], middle, third);
            addTriangle(middle, side[1], third);
        }
    }

    /** Merges b into a at their middle, unless that would pinch the surface or leave a long edge. */
    private void collapse(int a, int b, double longest) {
        double[] middle = Vectors.times(0.5, Vectors.plus(points.get(a), 1, points.get(b)));
        if (fans.get(a).keySet().stream().filter(fans.get(b)::containsKey).count() != 2
                || Stream.of(a, b)
                        .flatMap(end -> fans.get(end).keySet().stream())
                        .anyMatch(other -> Vectors.distance(points.get(other), middle) > longest)) {
            return;
        }
        Map<Integer, Integer> fan = new TreeMap<>(fans.get(b));
        fan.keySet().forEach(other -> removeTriangle(b, other));
        fan.forEach((first, second) -> {
            if (first != a && second != a) {
                addTriangle(a, first, second);
            }
        });
        points.set(a, middle);
    }

    /** Delaunay's rule: the two angles that face an edge add up to at most a half turn. */
    private void flip(int a, int b) {
        int left = third(a, b);
        int right = third(b, a);
        if (cosine(left, a, b) + cosine(right, a, b) < -1e-9 && !fans.get(left).containsKey(right)) {
            removeTriangle(a, b);
            removeTriangle(b, a);
            addTriangle(a, right, left);
            addTriangle(b, left, right);
        }
    }

    private double cosine(int corner, int a, int b) {
        return Vectors.dot(
                Vectors.unit(Vectors.minus(points.get(a), points.get(corner))),
                Vectors.unit(Vectors.minus(points.get(b), points.get(corner))));
    }

    private double[] project(double[] point) {
        double[] inwards = hull.towards(point);
        return Vectors.plus(point, 1 - distance / Vectors.norm(inwards), inwards);
    }

    private double length(int a, int b) {
        return Vectors.distance(points.get(a), points.get(b));
    }

    private int third(int a, int b) {
        return Objects.requireNonNull(fans.get(a).get(b));
    }

    private int addVertex(double[] point) {
        points.add(point);
        fans.add(new TreeMap<>());
        return points.size() - 1;
    }

    private void addTriangle(int a, int b, int c) {
        fans.get(a).put(b, c);
        fans.get(b).put(c, a);
        fans.get(c).put(a, b);
    }

    /** Removes the triangle to the left of an edge, and returns its third corner. */
    private int removeTriangle(int a, int b) {
        int c = third(a, b);
        fans.get(a).remove(b);
        fans.get(b).remove(c);
        fans.get(c).remove(a);
        return c;
    }
}
