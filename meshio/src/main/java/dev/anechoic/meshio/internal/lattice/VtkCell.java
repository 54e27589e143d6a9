package dev.anechoic.meshio.internal.lattice;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.support.InputException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One VTK cell that draws a cell of ours, or a part of one.
 *
 * @param places for each node in VTK's order, its place in ours
 * @param centres the nodes that follow those and that ours lacks. Each is the centre of a face, given by the places in VTK's
 *     order of its four corners and then its four mid-side nodes.
 */
public record VtkCell(int type, int[] places, List<int[]> centres) {
    /** The only wedge that all versions read alike: VTK 9.7 turned the linear and quadratic ones inside out. */
    private static final int LAGRANGE_WEDGE = 73;

    private VtkCell(int type, int[] places) {
        this(type, places, List.of());
    }

    /** The VTK cells of a type: one, except that a pyramid of 14 nodes becomes two tetrahedra. */
    public static List<VtkCell> of(CellType cell) {
        Shape shape = cell.shape();
        if (cell.order() == 1) {
            int type = switch (shape) {
                case POINT -> 1;
                case LINE -> 3;
                case TRIANGLE -> 5;
                case QUADRILATERAL -> 9;
                case TETRAHEDRON -> 10;
                case HEXAHEDRON -> 12;
                case PRISM -> LAGRANGE_WEDGE;
                case PYRAMID -> 14;
            };
            int[] vertices = IntStream.range(0, shape.vertexCount()).toArray();
            return List.of(new VtkCell(type, vertices));
        }
        if (cell.serendipity() || shape == Shape.PYRAMID) {
            return quadratic(cell);
        }
        int type = switch (shape) {
            case LINE -> 68;
            case TRIANGLE -> 69;
            case QUADRILATERAL -> 70;
            case TETRAHEDRON -> 71;
            case HEXAHEDRON -> 72;
            default -> LAGRANGE_WEDGE;
        };
        return List.of(new VtkCell(type, NodeList.places(cell, lagrange(shape, cell.order()))));
    }

    private static List<VtkCell> quadratic(CellType cell) {
        if (cell.order() > 2) {
            throw InputException.of(
                    "VTK has no serendipity cells or pyramids of order %d. Use complete cells, or order 2.",
                    cell.order());
        }
        NodeList list = new NodeList(cell.shape(), 2);
        if (!cell.serendipity()) {
            int[] all = NodeList.places(
                    cell, list.edges("01 12 23 30 04 14 24 34 02").points());
            return Stream.of(
                            IntStream.of(0, 1, 2, 4, 5, 6, 13, 9, 10, 11),
                            IntStream.of(0, 2, 3, 4, 13, 7, 8, 9, 11, 12))
                    .map(half -> new VtkCell(71, half.map(i -> all[i]).toArray()))
                    .toList();
        }
        return List.of(
                switch (cell.shape()) {
                    case QUADRILATERAL ->
                        new VtkCell(
                                23,
                                NodeList.places(cell, list.edges("01 12 23 30").points()));
                    case HEXAHEDRON ->
                        new VtkCell(
                                25,
                                NodeList.places(
                                        cell,
                                        list.edges("01 12 23 30 45 56 67 74 04 15 26 37")
                                                .points()));
                    case PRISM ->
                        new VtkCell(
                                LAGRANGE_WEDGE,
                                NodeList.places(
                                        cell,
                                        list.edges("01 12 20 34 45 53 03 14 25").points()),
                                List.of(
                                        new int[] {0, 1, 4, 3, 6, 13, 9, 12},
                                        new int[] {1, 2, 5, 4, 7, 14, 10, 13},
                                        new int[] {2, 0, 3, 5, 8, 12, 11, 14}));
                    default ->
                        new VtkCell(
                                27,
                                NodeList.places(
                                        cell,
                                        list.edges("01 12 23 30 04 14 24 34").points()));
                });
    }

    /** The order of file version 1.0, which every reader takes; VTK 9 swaps the last two edges of a hexahedron as it loads one. */
    private static List<int[]> lagrange(Shape shape, int order) {
        NodeList list = new NodeList(shape, order);
        int inner = order - 1;
        List<int[]> square = NodeList.grid(inner, inner, 1);
        List<int[]> cube = NodeList.grid(inner, inner, inner);
        Predicate<int[]> inTriangle = index -> index[0] + index[1] < inner - 1;
        return switch (shape) {
            case LINE -> list.edges("01").points();
            case TRIANGLE -> NodeList.triangle(order);
            case QUADRILATERAL ->
                list.edges("01 12 32 03").inside("013", square).points();
            case TETRAHEDRON ->
                list.edges("01 12 20 03 13 23")
                        .inside("013 231 032 021", NodeList.triangle(order - 3))
                        .inside("0123", order < 4 ? List.of() : lagrange(shape, order - 4))
                        .points();
            case HEXAHEDRON ->
                list.edges("01 12 32 03 45 56 76 47 04 15 37 26")
                        .inside("034 125 014 327 013 457", square)
                        .inside("0134", cube)
                        .points();
            default ->
                list.edges("01 12 20 34 45 53 03 14 25")
                        .inside("012 345", square.stream().filter(inTriangle).toList())
                        .inside("013 124 205", square)
                        .inside("0123", cube.stream().filter(inTriangle).toList())
                        .points();
        };
    }
}
