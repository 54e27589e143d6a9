package dev.anechoic.meshio.internal.msh;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.internal.lattice.NodeList;
import dev.anechoic.solvers.support.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One of Gmsh's element types.
 *
 * @param places for each node in Gmsh's order, its place in ours
 */
record ElementType(int number, CellType cell, int[] places) {
    private static final Map<Integer, CellType> CELLS = new HashMap<>();
    private static final Map<CellType, Integer> NUMBERS = new HashMap<>();
    private static final Map<Integer, ElementType> KNOWN = new ConcurrentHashMap<>();

    static {
        list(Shape.POINT, false, 1, 15);
        list(Shape.LINE, false, 1, 1, 8, 26, 27, 28, 62, 63, 64, 65, 66);
        list(Shape.TRIANGLE, false, 1, 2, 9, 21, 23, 25, 42, 43, 44, 45, 46);
        list(Shape.TRIANGLE, true, 3, 20, 22, 24);
        list(Shape.QUADRILATERAL, false, 1, 3, 10, 36, 37, 38, 47, 48, 49, 50, 51);
        list(Shape.QUADRILATERAL, true, 2, 16, 39, 40, 41);
        list(Shape.TETRAHEDRON, false, 1, 4, 11, 29, 30, 31, 71, 72, 73, 74, 75);
        list(Shape.TETRAHEDRON, true, 3, 137, 32, 33);
        list(Shape.HEXAHEDRON, false, 1, 5, 12, 92, 93, 94, 95, 96, 97, 98);
        list(Shape.HEXAHEDRON, true, 2, 17, 99, 100, 101);
        list(Shape.PRISM, false, 1, 6, 13, 90, 91, 106, 107, 108, 109, 110);
        list(Shape.PRISM, true, 2, 18, 111, 112, 113);
        list(Shape.PYRAMID, false, 1, 7, 14);
        list(Shape.PYRAMID, true, 2, 19);
    }

    /** The type with this number, or null if we do not read it. */
    static @Nullable ElementType of(int number) {
        CellType cell = CELLS.get(number);
        return cell == null
                ? null
                : KNOWN.computeIfAbsent(
                        number,
                        unused -> new ElementType(
                                number, cell, NodeList.places(cell, points(cell.shape(), cell.order()))));
    }

    static ElementType of(CellType cell) {
        Integer number = NUMBERS.get(cell);
        if (number == null) {
            throw InputException.of(
                    "The MSH format has no %s of order %d. Use a lower order, or write VTU.",
                    cell.shape().name().toLowerCase(Locale.ROOT), cell.order());
        }
        return Objects.requireNonNull(of(number));
    }

    int dimension() {
        return cell.shape().dimension();
    }

    private static void list(Shape shape, boolean serendipity, int firstOrder, int... numbers) {
        for (int i = 0; i < numbers.length; i++) {
            CellType cell = new CellType(shape, firstOrder + i, serendipity);
            CELLS.put(numbers[i], cell);
            NUMBERS.put(cell, numbers[i]);
        }
    }

    /** Vertices, edges, faces and the interior; each face or interior is listed as a smaller cell. */
    private static List<int[]> points(Shape shape, int order) {
        if (order < 0) {
            return List.of();
        }
        NodeList list = new NodeList(shape, order);
        List<int[]> triangle = NodeList.triangle(order - 3);
        List<int[]> square = points(Shape.QUADRILATERAL, order - 2);
        return switch (shape) {
            case POINT -> list.points();
            case LINE -> list.edges("01").points();
            case TRIANGLE -> NodeList.triangle(order);
            case QUADRILATERAL ->
                list.edges("01 12 23 30").inside("013", square).points();
            case TETRAHEDRON ->
                list.edges("01 12 20 30 32 31")
                        .inside("021 013 032 312", triangle)
                        .inside("0123", points(shape, order - 4))
                        .points();
            case HEXAHEDRON ->
                list.edges("01 03 04 12 15 23 26 37 45 47 56 67")
                        .inside("031 014 043 125 236 457", square)
                        .inside("0134", points(shape, order - 2))
                        .points();
            case PRISM ->
                list.edges("01 02 03 12 14 25 34 35 45")
                        .inside("021 345", triangle)
                        .inside("013 032 124", square)
                        .inside("0123", columns(triangle, points(Shape.LINE, order - 2)))
                        .points();
            case PYRAMID ->
                list.edges("01 03 04 12 14 23 24 34").inside("031", square).points();
        };
    }

    private static List<int[]> columns(List<int[]> section, List<int[]> heights) {
        return section.stream()
                .flatMap(foot -> heights.stream().map(height -> new int[] {foot[0], foot[1], height[0]}))
                .toList();
    }
}
