package dev.anechoic.cli.internal.report;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some cells as points, segments, triangles and tetrahedra, on a bounded number of vertices. Where there are more
 * nodes than that, those in one box of a grid merge into one of them, which is on the skin if any is.
 */
final class Drawing {
    private final Mesh mesh;
    private final int[] cells;
    private final byte[] skin;
    private final boolean solid;
    private final double size;
    private final int[] vertexOf;
    private int[] nodes = new int[0];
    private final boolean thinned;

    /** Draws cells of one dimension; solid ones by their skin, and through and through if {@code filled}. */
    Drawing(Mesh mesh, int[] cells, boolean filled, int mostVertices) {
        this.mesh = mesh;
        this.cells = cells;
        int dimension = mesh.shape(cells[0]).dimension();
        solid = dimension == 3 && filled;
        size = sizeOf(mesh);
        skin = dimension == 3 ? BoundaryFaces.of(mesh, cells, size) : new byte[0];
        vertexOf = new int[mesh.nodeCount()];
        BitSet surface = new BitSet();
        BitSet inner = new BitSet();
        for (int i = 0; i < cells.length; i++) {
            int[] own = mesh.nodes(cells[i]);
            visible(i)
                    .forEach(simplices -> simplices.forEach(simplex -> {
                        for (int local : simplex) {
                            surface.set(own[local]);
                        }
                    }));
            for (int local = 0; solid && local < own.length; local++) {
                inner.set(own[local]);
            }
        }
        inner.andNot(surface);
        int[] used = IntStream.concat(surface.stream(), inner.stream()).toArray();
        thinned = used.length > mostVertices;
        nodes = used;
        for (int i = 0; i < used.length; i++) {
            vertexOf[used[i]] = i;
        }
        int spread = solid ? 3 : Math.max(1, Math.min(2, dimension));
        double spacing = 0.1 * size / Math.pow(mostVertices, 1.0 / spread);
        while (nodes.length > mostVertices) {
            merge(used, spacing);
            spacing *= Math.max(1.08, Math.pow((double) nodes.length / mostVertices, 1.0 / spread));
        }
    }

    /** The mesh's node at each vertex. */
    int[] nodes() {
        return nodes;
    }

    boolean isThinned() {
        return thinned;
    }

    /** The drawing for the page: coordinates and vertex numbers, packed. */
    Map<String, Object> toJson(boolean withEdges) {
        List<IntStream.Builder> byCorners =
                Stream.generate(IntStream::builder).limit(5).toList();
        IntStream.Builder edges = IntStream.builder();
        for (int i = 0; i < cells.length; i++) {
            int[] own = mesh.nodes(cells[i]);
            Subdivision subdivision = Subdivision.of(mesh.type(cells[i]));
            for (List<int[]> simplices : visible(i)) {
                simplices.forEach(simplex -> add(simplex, own, byCorners.get(simplex.length)));
            }
            if (solid) {
                subdivision.simplices().forEach(simplex -> add(simplex, own, byCorners.get(4)));
            }
            for (int edge = 0;
                    withEdges && !thinned && edge < subdivision.edges().size();
                    edge++) {
                if (isEdgeVisible(i, edge)) {
                    subdivision.edges().get(edge).forEach(segment -> add(segment, own, edges));
                }
            }
        }
        List<Object> position = IntStream.range(0, 3)
                .<Object>mapToObj(axis -> Packed.numbers(Arrays.stream(nodes)
                        .mapToDouble(node -> mesh.coordinate(node, axis))
                        .toArray()))
                .toList();
        return Json.object(
                "count",
                nodes.length,
                "position",
                position,
                "edges",
                Packed.indices(edges),
                "points",
                Packed.indices(byCorners.get(1)),
                "segments",
                Packed.indices(byCorners.get(2)),
                "triangles",
                Packed.indices(byCorners.get(3)),
                "tetrahedra",
                Packed.indices(byCorners.get(4)));
    }

    private List<List<int[]>> visible(int index) {
        Subdivision subdivision = Subdivision.of(mesh.type(cells[index]));
        if (skin.length == 0) {
            return List.of(subdivision.simplices());
        }
        return skin[index] == 0
                ? List.of()
                : skinSides(index).mapToObj(subdivision.sides()::get).toList();
    }

    private IntStream skinSides(int index) {
        return IntStream.range(0, 6).filter(side -> (skin[index] >> side & 1) == 1);
    }

    private boolean isEdgeVisible(int index, int edge) {
        Shape shape = mesh.shape(cells[index]);
        if (skin.length == 0 || skin[index] == 0) {
            return shape.dimension() == 2;
        }
        int[] ends = shape.edge(edge);
        return skinSides(index)
                .anyMatch(side -> Arrays.stream(shape.side(side))
                                .filter(vertex -> vertex == ends[0] || vertex == ends[1])
                                .count()
                        == 2);
    }

    /** Adds a simplex, unless merging has flattened it. */
    private void add(int[] simplex, int[] own, IntStream.Builder target) {
        for (int a = 1; a < simplex.length; a++) {
            for (int b = 0; b < a; b++) {
                if (vertexOf[own[simplex[a]]] == vertexOf[own[simplex[b]]]) {
                    return;
                }
            }
        }
        for (int local : simplex) {
            target.add(vertexOf[own[local]]);
        }
    }

    private void merge(int[] used, double spacing) {
        long[] boxes = new long[4 * Integer.highestOneBit(used.length)];
        int[] vertices = new int[boxes.length];
        IntStream.Builder kept = IntStream.builder();
        int count = 0;
        for (int node : used) {
            long box = BoundaryFaces.hash(mesh, node, spacing) | Long.MIN_VALUE;
            int slot = (int) box & (boxes.length - 1);
            while (boxes[slot] != 0 && boxes[slot] != box) {
                slot = (slot + 1) & (boxes.length - 1);
            }
            if (boxes[slot] == 0) {
                boxes[slot] = box;
                vertices[slot] = count++;
                kept.add(node);
            }
            vertexOf[node] = vertices[slot];
        }
        nodes = kept.build().toArray();
    }

    private static double sizeOf(Mesh mesh) {
        double size = Double.MIN_NORMAL;
        for (int i = 0; i < 3 * mesh.nodeCount(); i++) {
            size = Math.max(size, Math.abs(mesh.coordinate(i / 3, i % 3) - mesh.coordinate(0, i % 3)));
        }
        return size;
    }
}
