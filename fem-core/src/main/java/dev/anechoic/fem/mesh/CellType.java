package dev.anechoic.fem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A shape with the order of its geometry. A serendipity cell has nodes on its vertices and edges alone.
 *
 * <p>Nodes lie on the even lattice of the reference cell. The vertices come first, in the shape's order.
 * The other nodes follow in the order of their lattice indices (i, j, k), with i running fastest.
 * Readers and writers permute to and from this order.
 */
public record CellType(Shape shape, int order, boolean serendipity) {
    private static final Map<CellType, int[][]> LATTICES = new ConcurrentHashMap<>();

    public CellType {
        if (order < 1) {
            throw new IllegalArgumentException("The order of a cell is at least 1");
        }
        order = shape == Shape.POINT ? 1 : order;
        boolean edgesHoldAll = order == 1
                || shape.dimension() < 2
                || (order == 2 && (shape == Shape.TRIANGLE || shape == Shape.TETRAHEDRON));
        serendipity = serendipity && !edgesHoldAll;
    }

    /** The complete type, with face and interior nodes. */
    public static CellType of(Shape shape, int order) {
        return new CellType(shape, order, false);
    }

    public int nodeCount() {
        return sharedLattice().length;
    }

    /** The lattice indices (i, j, k) of each node; divided by the order they are its reference position. */
    public int[][] lattice() {
        return Arrays.stream(sharedLattice()).map(int[]::clone).toArray(int[][]::new);
    }

    // Written out because a record's generated forms are slow to start, and cell types key hot caches.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CellType that
                && shape == that.shape
                && order == that.order
                && serendipity == that.serendipity;
    }

    @Override
    public int hashCode() {
        return 16 * order + 2 * shape.ordinal() + (serendipity ? 1 : 0);
    }

    private int[][] sharedLattice() {
        return LATTICES.computeIfAbsent(this, CellType::listNodes);
    }

    private int[][] listNodes() {
        List<int[]> nodes = new ArrayList<>();
        for (int v = 0; v < shape.vertexCount(); v++) {
            nodes.add(Arrays.stream(shape.vertex(v))
                    .mapToInt(x -> (int) x * order)
                    .toArray());
        }
        List<int[]> vertices = List.copyOf(nodes);
        int dimension = shape.dimension();
        for (int k = 0; k <= (dimension > 2 ? order : 0); k++) {
            for (int j = 0; j <= (dimension > 1 ? order : 0); j++) {
                for (int i = 0; i <= (dimension > 0 ? order : 0); i++) {
                    int[] node = {i, j, k};
                    double[] position = {(double) i / order, (double) j / order, (double) k / order};
                    if (shape.excess(position) < 1e-9
                            && vertices.stream().noneMatch(vertex -> Arrays.equals(vertex, node))
                            && (!serendipity || isOnEdge(node, vertices))) {
                        nodes.add(node);
                    }
                }
            }
        }
        return nodes.toArray(int[][]::new);
    }

    private boolean isOnEdge(int[] node, List<int[]> vertices) {
        for (int edge = 0; edge < shape.edgeCount(); edge++) {
            int[] from = vertices.get(shape.edge(edge)[0]);
            int[] to = vertices.get(shape.edge(edge)[1]);
            for (int step = 1; step < order; step++) {
                int along = step;
                if (IntStream.range(0, 3).allMatch(i -> node[i] == from[i] + (to[i] - from[i]) / order * along)) {
                    return true;
                }
            }
        }
        return false;
    }
}
