package dev.anechoic.meshio.internal.lattice;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lists the lattice points of a cell, entity by entity. Vertices are named by digits, so "01 12" is two edges. */
public final class NodeList {
    private final Shape shape;
    private final int order;
    private final List<int[]> points = new ArrayList<>();

    /** Starts with the vertices; a cell of order zero has a single one. */
    public NodeList(Shape shape, int order) {
        this.shape = shape;
        this.order = order;
        for (int v = 0; v < (order > 0 ? shape.vertexCount() : order + 1); v++) {
            points.add(vertex(v));
        }
    }

    /** The lattice points listed so far. */
    public List<int[]> points() {
        return points;
    }

    /** Adds the points inside each edge, from its first vertex to its second. */
    public NodeList edges(String edges) {
        return inside(edges, grid(order - 1, 1, 1));
    }

    /**
     * Adds points inside each entity, given as an origin and the vertices that its axes run to.
     *
     * @param inner their indices along those axes, counted from the first point inside
     */
    public NodeList inside(String entities, List<int[]> inner) {
        for (String entity : entities.split(" ", -1)) {
            int[] origin = vertex(entity.charAt(0) - '0');
            for (int[] index : inner) {
                int[] point = origin.clone();
                for (int axis = 1; axis < entity.length(); axis++) {
                    int[] end = vertex(entity.charAt(axis) - '0');
                    for (int i = 0; i < 3; i++) {
                        point[i] += (end[i] - origin[i]) / order * (index[axis - 1] + 1);
                    }
                }
                points.add(point);
            }
        }
        return this;
    }

    /** The indices of a box of points, with the first running fastest. */
    public static List<int[]> grid(int first, int second, int third) {
        List<int[]> grid = new ArrayList<>();
        for (int k = 0; k < third; k++) {
            for (int j = 0; j < second; j++) {
                for (int i = 0; i < first; i++) {
                    grid.add(new int[] {i, j, k});
                }
            }
        }
        return grid;
    }

    /** A triangle's points in rings from the rim inwards, as both Gmsh and VTK list them. */
    public static List<int[]> triangle(int order) {
        return order < 0
                ? List.of()
                : new NodeList(Shape.TRIANGLE, order)
                        .edges("01 12 20")
                        .inside("012", triangle(order - 3))
                        .points();
    }

    /** For each of a type's nodes as a format lists them, its place in our own order. A serendipity type takes the list's start. */
    public static int[] places(CellType type, List<int[]> listed) {
        Map<String, Integer> own = new HashMap<>();
        for (int[] point : type.lattice()) {
            own.put(Arrays.toString(point), own.size());
        }
        return listed.stream()
                .limit(own.size())
                .mapToInt(point -> Objects.requireNonNull(own.get(Arrays.toString(point))))
                .toArray();
    }

    private int[] vertex(int vertex) {
        return Arrays.stream(shape.vertex(vertex))
                .mapToInt(x -> (int) x * order)
                .toArray();
    }
}
