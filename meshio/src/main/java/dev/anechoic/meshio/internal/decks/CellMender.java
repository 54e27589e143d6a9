package dev.anechoic.meshio.internal.decks;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Adds cells to a mesh, turning collapsed bricks and quadrilaterals into their true shapes, and filling in absent mid-side nodes. */
final class CellMender {
    /** The shape of a collapsed cell, by where each vertex first appears. */
    private static final Map<String, Shape> COLLAPSED = Map.of(
            "HEXAHEDRON01224566", Shape.PRISM,
            "HEXAHEDRON01234444", Shape.PYRAMID,
            "HEXAHEDRON01224444", Shape.TETRAHEDRON,
            "HEXAHEDRON01233333", Shape.TETRAHEDRON,
            "QUADRILATERAL0023", Shape.TRIANGLE,
            "QUADRILATERAL0113", Shape.TRIANGLE,
            "QUADRILATERAL0122", Shape.TRIANGLE,
            "QUADRILATERAL0120", Shape.TRIANGLE);

    private final MeshBuilder builder;
    private final List<double[]> positions;
    private final Map<Set<Integer>, Integer> added = new HashMap<>();

    CellMender(MeshBuilder builder, List<double[]> positions) {
        this.builder = builder;
        this.positions = positions;
    }

    /** Adds a cell whose nodes are in our order, and negative where absent. */
    void add(DeckLine line, long tag, CellType type, int[] nodes) {
        Shape shape = type.shape();
        List<Integer> listed =
                Arrays.stream(nodes, 0, shape.vertexCount()).boxed().toList();
        List<Integer> vertices = listed.stream().distinct().toList();
        if (vertices.size() == listed.size() && Arrays.stream(nodes).allMatch(node -> node >= 0)) {
            builder.addCell(tag, type, nodes);
            return;
        }
        Shape real = vertices.size() == listed.size()
                ? shape
                : COLLAPSED.get(shape
                        + listed.stream().map(node -> "" + listed.indexOf(node)).collect(Collectors.joining()));
        NodeOrder given = NodeOrder.usual(shape, Math.min(2, type.order()));
        if (real == null || vertices.stream().anyMatch(node -> node < 0) || given.size() != nodes.length) {
            throw line.error("element %d lacks a node, or repeats one in a way that makes no cell. Mend it.", tag);
        }
        Map<Set<Integer>, Integer> middles = new HashMap<>();
        for (int at = listed.size(); at < nodes.length; at++) {
            if (nodes[given.places()[at]] >= 0) {
                middles.put(ends(shape, at - listed.size(), listed), nodes[given.places()[at]]);
            }
        }
        NodeOrder order = NodeOrder.usual(real, middles.isEmpty() ? 1 : 2);
        int[] mended = new int[order.size()];
        for (int at = 0; at < mended.length; at++) {
            mended[order.places()[at]] = at < vertices.size()
                    ? vertices.get(at)
                    : middles.computeIfAbsent(ends(real, at - vertices.size(), vertices), this::middle);
        }
        builder.addCell(tag, order.type(), mended);
    }

    private static Set<Integer> ends(Shape shape, int edge, List<Integer> vertices) {
        return Arrays.stream(shape.edge(edge)).mapToObj(vertices::get).collect(Collectors.toSet());
    }

    private int middle(Set<Integer> ends) {
        return added.computeIfAbsent(
                ends,
                unused -> builder.addNode(ends.stream()
                        .map(positions::get)
                        .reduce(new double[3], (sum, end) -> Vectors.plus(sum, 0.5, end))));
    }
}
