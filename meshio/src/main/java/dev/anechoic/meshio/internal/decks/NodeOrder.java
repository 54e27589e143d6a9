package dev.anechoic.meshio.internal.decks;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.internal.lattice.NodeList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The order in which a format lists a cell's nodes.
 *
 * @param places for each node in the format's order, its place in ours
 */
record NodeOrder(CellType type, int[] places) {
    private static final Map<CellType, NodeOrder> USUAL = new ConcurrentHashMap<>();

    /** Each node is named by the vertices that it lies amid: "0 01 1" is a line with its middle node second. */
    static NodeOrder of(Shape shape, String nodes) {
        String[] names = nodes.split(" ", -1);
        int order = names.length > shape.vertexCount() ? 2 : 1;
        CellType type = new CellType(
                shape, order, names.length < CellType.of(shape, order).nodeCount());
        List<int[]> points = Arrays.stream(names)
                .map(name -> IntStream.range(0, 3)
                        .map(axis -> order
                                * name.chars()
                                        .map(vertex -> (int) shape.vertex(vertex - '0')[axis])
                                        .sum()
                                / name.length())
                        .toArray())
                .toList();
        return new NodeOrder(type, NodeList.places(type, points));
    }

    /** The vertices and, at order 2, the middles of the edges in the shape's own order, as Abaqus, ANSYS and VTK have them. */
    static NodeOrder usual(Shape shape, int order) {
        return USUAL.computeIfAbsent(
                new CellType(shape, order, true), type -> of(shape, usualNames(shape, type.order())));
    }

    /** The usual order of a quadratic cell, and then some nodes in its faces and inside it. */
    static NodeOrder complete(Shape shape, String inner) {
        return of(shape, usualNames(shape, 2) + " " + inner);
    }

    /** The usual order of the cell that has this dimension and so many nodes, if there is one. */
    static @Nullable NodeOrder usual(int dimension, int nodes) {
        for (Shape shape : Shape.values()) {
            for (int order = 1; order <= 2 && shape.dimension() == dimension; order++) {
                if (usual(shape, order).size() == nodes) {
                    return usual(shape, order);
                }
            }
        }
        return dimension == 2 && nodes == 9 ? complete(Shape.QUADRILATERAL, "0123") : null;
    }

    int size() {
        return places.length;
    }

    private static String usualNames(Shape shape, int order) {
        return Stream.concat(
                        IntStream.range(0, shape.vertexCount()).mapToObj(Integer::toString),
                        IntStream.range(0, order == 2 ? shape.edgeCount() : 0)
                                .mapToObj(edge -> "" + shape.edge(edge)[0] + shape.edge(edge)[1]))
                .collect(Collectors.joining(" "));
    }
}
