package dev.anechoic.elements.lagrange;

import dev.anechoic.fem.internal.topology.EntityTable;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.space.Basis;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the nodes over a whole mesh. The nodes inside an edge or a face are ordered from its lowest-numbered vertex,
 * so every cell that holds it sees the same numbers, however it is turned. An edge takes the highest order that any of
 * its cells asks for.
 */
final class NodeNumbering {
    private final int[][] cellNodes;
    private final Basis[] bases;
    private final int[] vertexNodes;
    private final EntityTable shared;
    private final Map<List<Integer>, MixedOrderCell> kinds = new ConcurrentHashMap<>();

    /** The order of every edge, if they are all alike; else 0. */
    private final int uniform;

    private final EntityTable edges;
    private int[] edgeOrders = new int[16];
    private int[] firstNodes = new int[16];
    private int count;

    /** @param orders what each cell asks for */
    NodeNumbering(Mesh mesh, int[] orders) {
        cellNodes = new int[mesh.cellCount()][];
        bases = new Basis[mesh.cellCount()];
        vertexNodes = new int[mesh.nodeCount()];
        Arrays.fill(vertexNodes, -1);
        shared = new EntityTable(mesh.nodeCount());
        uniform = Arrays.stream(orders).allMatch(order -> order == orders[0]) ? orders[0] : 0;
        edges = new EntityTable(uniform > 0 ? 0 : mesh.nodeCount());
        for (int cell = 0; uniform == 0 && cell < orders.length; cell++) {
            for (int edge = 0; edge < mesh.shape(cell).edgeCount(); edge++) {
                int[] ends = mesh.shape(cell).edge(edge);
                int entity = edges.add(mesh.node(cell, ends[0]), mesh.node(cell, ends[1]));
                edgeOrders = entity < edgeOrders.length ? edgeOrders : Arrays.copyOf(edgeOrders, 2 * entity);
                edgeOrders[entity] = Math.max(edgeOrders[entity], orders[cell]);
            }
        }
        for (int dimension = mesh.dimension(); dimension >= 0; dimension--) {
            for (int cell : mesh.cells(dimension)) {
                Shape shape = mesh.shape(cell);
                int[] vertices = Arrays.copyOf(mesh.nodes(cell), shape.vertexCount());
                bases[cell] = basis(shape, vertices);
                cellNodes[cell] = nodes(shape, vertices);
            }
        }
    }

    int count() {
        return count;
    }

    Basis basis(int cell) {
        return bases[cell];
    }

    /** The numbers of a cell's nodes, in the order of its basis. Do not change them. */
    int[] nodes(int cell) {
        return cellNodes[cell];
    }

    /** The basis of a cell, or of a side of one, on some vertices of the mesh. */
    Basis basis(Shape shape, int[] vertices) {
        return uniform > 0 || shape == Shape.POINT
                ? LagrangeCell.ofField(shape, Math.max(1, uniform)).basis()
                : kindOf(shape, vertices).basis();
    }

    /** The numbers of its nodes. Those of a side are known already, so asking for them changes nothing. */
    int[] nodes(Shape shape, int[] vertices) {
        if (uniform > 0 || shape == Shape.POINT) {
            return number(shape, vertices, Math.max(1, uniform), entity -> true);
        }
        MixedOrderCell kind = kindOf(shape, vertices);
        int[][] byOrder = new int[kind.basis().order() + 1][];
        for (int order : kind.orders()) {
            byOrder[order] = number(shape, vertices, order, entity -> kind.orderOf(entity) == order);
        }
        return kind.pick(byOrder);
    }

    private MixedOrderCell kindOf(Shape shape, int[] vertices) {
        int[] orders = IntStream.range(0, shape.edgeCount())
                .mapToObj(shape::edge)
                .mapToInt(ends -> edgeOrders[edges.find(vertices[ends[0]], vertices[ends[1]])])
                .toArray();
        return kinds.computeIfAbsent(
                IntStream.concat(IntStream.of(shape.ordinal()), Arrays.stream(orders))
                        .boxed()
                        .toList(),
                unused -> new MixedOrderCell(shape, orders));
    }

    /** Numbers the nodes of one order on the vertices, and in those entities that have that order; the rest get -1. */
    private int[] number(Shape shape, int[] vertices, int order, IntPredicate hasOrder) {
        LagrangeCell reference = LagrangeCell.ofField(shape, order);
        int[] nodes = new int[reference.size()];
        Arrays.fill(nodes, -1);
        for (int v = 0; v < vertices.length; v++) {
            if (vertexNodes[vertices[v]] < 0) {
                vertexNodes[vertices[v]] = count++;
            }
            nodes[reference.fromMeshOrder(v)] = vertexNodes[vertices[v]];
        }
        if (order == 1 || shape == Shape.POINT) {
            return nodes;
        }
        LocalEntities local = LocalEntities.of(shape, order);
        for (int edge = 0; edge < shape.edgeCount(); edge++) {
            int[] ends = shape.edge(edge);
            if (hasOrder.test(1 << ends[0] | 1 << ends[1])) {
                int from = vertices[ends[0]];
                int to = vertices[ends[1]];
                int first = firstNodeOf(new int[] {from, to}, order - 1);
                for (int i = 0; i < order - 1; i++) {
                    nodes[local.onEdge(edge)[i]] = first + (from < to ? i : order - 2 - i);
                }
            }
        }
        int whole = (1 << vertices.length) - 1;
        if (shape.dimension() == 2 && hasOrder.test(whole)) {
            numberFace(shape, vertices, order, null, nodes);
        }
        for (int side = 0; shape.dimension() == 3 && side < shape.sideCount(); side++) {
            int[] corners = shape.side(side);
            if (hasOrder.test(LocalEntities.bitsOf(corners))) {
                Arrays.setAll(corners, i -> vertices[corners[i]]);
                numberFace(shape.sideShape(side), corners, order, local.onSide(side), nodes);
            }
        }
        for (int node = 0; shape.dimension() == 3 && hasOrder.test(whole) && node < nodes.length; node++) {
            nodes[node] = local.holder(node) == whole ? count++ : nodes[node];
        }
        return nodes;
    }

    private void numberFace(Shape shape, int[] vertices, int order, int @Nullable [] toCell, int[] nodes) {
        boolean triangle = shape == Shape.TRIANGLE;
        int inner = triangle ? (order - 1) * (order - 2) / 2 : (order - 1) * (order - 1);
        if (inner == 0) {
            return;
        }
        int first = firstNodeOf(vertices, inner);
        int corners = vertices.length;
        int origin = 0;
        for (int v = 1; v < corners; v++) {
            origin = vertices[v] < vertices[origin] ? v : origin;
        }
        int after = (origin + 1) % corners;
        int before = (origin + corners - 1) % corners;
        int firstAxis = vertices[after] < vertices[before] ? after : before;
        int secondAxis = after + before - firstAxis;
        LagrangeCell face = LagrangeCell.ofField(shape, order);
        LocalEntities entities = LocalEntities.of(shape, order);
        for (int node = 0; node < face.size(); node++) {
            int local = toCell == null ? node : toCell[node];
            if (Integer.bitCount(entities.holder(node)) == corners) {
                int i = steps(face.index(node), order, triangle, origin, firstAxis) - 1;
                int j = steps(face.index(node), order, triangle, origin, secondAxis) - 1;
                nodes[local] = first + i + (triangle ? j * (order - 2) - j * (j - 1) / 2 : j * (order - 1));
            }
        }
    }

    /** A face node's lattice coordinate along the edge from one vertex towards a neighbouring one. */
    private static int steps(int[] index, int order, boolean triangle, int origin, int towards) {
        if (triangle) {
            return towards == 0 ? order - index[0] - index[1] : index[towards - 1];
        }
        boolean alongFirst = origin / 2 == towards / 2;
        boolean forwards = alongFirst ? towards == 1 || towards == 2 : towards >= 2;
        int coordinate = index[alongFirst ? 0 : 1];
        return forwards ? coordinate : order - coordinate;
    }

    private int firstNodeOf(int[] vertices, int size) {
        int known = shared.size();
        int entity = shared.add(vertices);
        if (entity == known) {
            if (entity == firstNodes.length) {
                firstNodes = Arrays.copyOf(firstNodes, 2 * entity);
            }
            firstNodes[entity] = count;
            count += size;
        }
        return firstNodes[entity];
    }
}
