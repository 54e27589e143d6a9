package dev.anechoic.cli.internal.report;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A cell cut into straight simplices between its nodes, by Kuhn's triangulation of their lattice.
 *
 * @param simplices the local nodes of each simplex
 * @param sides for each side of a solid cell, the triangles on it
 * @param edges for each edge, the segments along it
 */
record Subdivision(List<int[]> simplices, List<List<int[]>> sides, List<List<int[]>> edges) {
    private static final int[][] AXIS_ORDERS = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    private static final Map<CellType, Subdivision> KNOWN = new ConcurrentHashMap<>();

    static Subdivision of(CellType type) {
        return KNOWN.computeIfAbsent(type.serendipity() ? CellType.of(type.shape(), 1) : type, Subdivision::cut);
    }

    private static Subdivision cut(CellType type) {
        Shape shape = type.shape();
        int[][] lattice = type.lattice();
        Map<Integer, Integer> nodes = new HashMap<>();
        for (int node = 0; node < lattice.length; node++) {
            nodes.put(sheared(shape, lattice[node]), node);
        }
        int dimension = shape.dimension();
        List<int[]> simplices = new ArrayList<>();
        for (int[] start : lattice) {
            for (int order = 0; order < (dimension == 3 ? 6 : Math.max(1, dimension)); order++) {
                int[] simplex = new int[dimension + 1];
                int key = sheared(shape, start);
                for (int step = 0; step <= dimension; step++) {
                    simplex[step] = nodes.getOrDefault(key, -1);
                    key += step < dimension ? 1 << (8 * AXIS_ORDERS[order][step]) : 0;
                }
                if (Arrays.stream(simplex).allMatch(node -> node >= 0)) {
                    simplices.add(simplex);
                }
            }
        }
        List<List<int[]>> sides = IntStream.range(0, dimension == 3 ? shape.sideCount() : 0)
                .mapToObj(side -> onSide(shape.side(side), lattice, simplices))
                .toList();
        List<List<int[]>> edges = new ArrayList<>();
        for (int edge = 0; edge < shape.edgeCount(); edge++) {
            int from = sheared(shape, lattice[shape.edge(edge)[0]]);
            int step = (sheared(shape, lattice[shape.edge(edge)[1]]) - from) / type.order();
            edges.add(IntStream.range(0, type.order())
                    .mapToObj(i -> new int[] {
                        nodes.getOrDefault(from + i * step, 0), nodes.getOrDefault(from + (i + 1) * step, 0)
                    })
                    .toList());
        }
        return new Subdivision(simplices, sides, edges);
    }

    /** Lattice indices, sheared so that the shape is a union of Kuhn simplices, and packed a byte apiece. */
    private static int sheared(Shape shape, int[] index) {
        boolean apex = shape == Shape.TETRAHEDRON || shape == Shape.PYRAMID;
        boolean triangular = shape == Shape.TRIANGLE || shape == Shape.TETRAHEDRON || shape == Shape.PRISM;
        int first = index[0] + (triangular ? index[1] : 0) + (apex ? index[2] : 0);
        return first + ((index[1] + (apex ? index[2] : 0)) << 8) + (index[2] << 16);
    }

    private static List<int[]> onSide(int[] corners, int[][] lattice, List<int[]> simplices) {
        double[][] points = Arrays.stream(lattice)
                .map(index -> Arrays.stream(index).asDoubleStream().toArray())
                .toArray(double[][]::new);
        double[] origin = points[corners[0]];
        double[] normal =
                Vectors.cross(Vectors.minus(points[corners[1]], origin), Vectors.minus(points[corners[2]], origin));
        return simplices.stream()
                .map(simplex -> Arrays.stream(simplex)
                        .filter(node -> Vectors.dot(normal, Vectors.minus(points[node], origin)) == 0)
                        .toArray())
                .filter(nodes -> nodes.length == 3)
                .toList();
    }
}
