package dev.anechoic.elements.lagrange;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Which nodes of a {@link LagrangeCell} lie on each of its vertices, edges and sides. */
final class LocalEntities {
    private static final Map<CellType, LocalEntities> KNOWN = new ConcurrentHashMap<>();

    private final int[][] edgeNodes;
    private final int[][] sideNodes;
    private final int[] holders;

    private LocalEntities(CellType type) {
        Shape shape = type.shape();
        int order = type.order();
        LagrangeCell cell = LagrangeCell.ofField(shape, order);
        edgeNodes = new int[shape.edgeCount()][order - 1];
        for (int edge = 0; edge < edgeNodes.length; edge++) {
            double[] from = shape.vertex(shape.edge(edge)[0]);
            double[] along = Vectors.minus(shape.vertex(shape.edge(edge)[1]), from);
            Arrays.setAll(
                    edgeNodes[edge], i -> cell.nodeAt(index(Vectors.plus(from, (i + 1.0) / order, along), order)));
        }
        sideNodes = new int[shape.sideCount()][];
        for (int side = 0; side < sideNodes.length; side++) {
            LagrangeCell trace = LagrangeCell.ofField(shape.sideShape(side), order);
            sideNodes[side] = new int[trace.size()];
            for (int node = 0; node < trace.size(); node++) {
                double[] onSide = Arrays.stream(trace.index(node))
                        .mapToDouble(i -> (double) i / order)
                        .toArray();
                sideNodes[side][node] = cell.nodeAt(index(shape.fromSide(side, onSide), order));
            }
        }
        holders = new int[cell.size()];
        Arrays.fill(holders, (1 << shape.vertexCount()) - 1);
        for (int side = 0; side < sideNodes.length; side++) {
            for (int node : sideNodes[side]) {
                holders[node] &= bitsOf(shape.side(side));
            }
        }
    }

    static LocalEntities of(Shape shape, int order) {
        return KNOWN.computeIfAbsent(CellType.of(shape, order), LocalEntities::new);
    }

    /** The nodes inside an edge, from its first vertex to its second. */
    int[] onEdge(int edge) {
        return edgeNodes[edge];
    }

    /** The cell's node for each node of a side's own basis. */
    int[] onSide(int side) {
        return sideNodes[side];
    }

    /** The vertex, edge, face or cell that a node lies inside, as a bit for each of its vertices. */
    int holder(int node) {
        return holders[node];
    }

    static int bitsOf(int... vertices) {
        return Arrays.stream(vertices).map(vertex -> 1 << vertex).sum();
    }

    private static int[] index(double[] position, int order) {
        return Arrays.stream(position)
                .mapToInt(x -> (int) Math.round(x * order))
                .toArray();
    }
}
