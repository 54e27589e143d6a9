package dev.anechoic.elements.lagrange;

import dev.anechoic.fem.internal.topology.EntityTable;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.space.Side;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the nodes of one order over a whole mesh. The nodes inside an edge or a face are ordered from
 * its lowest-numbered vertex, so every cell that holds it sees the same numbers, however it is turned.
 */
final class NodeNumbering {
    private final Mesh mesh;
    private final int order;
    private final int[][] cellNodes;
    private final int[] vertexNodes;
    private final EntityTable shared;
    private int[] firstNodes = new int[16];
    private int count;

    NodeNumbering(Mesh mesh, int order) {
        this.mesh = mesh;
        this.order = order;
        cellNodes = new int[mesh.cellCount()][];
        vertexNodes = new int[mesh.nodeCount()];
        Arrays.fill(vertexNodes, -1);
        shared = new EntityTable(mesh.nodeCount());
        for (int dimension = mesh.dimension(); dimension >= 0; dimension--) {
            for (int cell : mesh.cells(dimension)) {
                cellNodes[cell] = number(cell);
            }
        }
    }

    int count() {
        return count;
    }

    /** The numbers of a cell's nodes, in the order of its {@link LagrangeCell}. Do not change them. */
    int[] nodes(int cell) {
        return cellNodes[cell];
    }

    private int[] number(int cell) {
        Shape shape = mesh.shape(cell);
        LagrangeCell reference = LagrangeCell.ofField(shape, order);
        int[] nodes = new int[reference.size()];
        Arrays.fill(nodes, -1);
        int[] vertices = Arrays.copyOf(mesh.nodes(cell), shape.vertexCount());
        for (int v = 0; v < vertices.length; v++) {
            if (vertexNodes[vertices[v]] < 0) {
                vertexNodes[vertices[v]] = count++;
            }
            nodes[reference.fromMeshOrder(v)] = vertexNodes[vertices[v]];
        }
        if (order == 1) {
            return nodes;
        }
        LocalEntities local = LocalEntities.of(shape, order);
        for (int edge = 0; edge < shape.edgeCount(); edge++) {
            int from = vertices[shape.edge(edge)[0]];
            int to = vertices[shape.edge(edge)[1]];
            int first = firstNodeOf(new int[] {from, to}, order - 1);
            for (int i = 0; i < order - 1; i++) {
                nodes[local.onEdge(edge)[i]] = first + (from < to ? i : order - 2 - i);
            }
        }
        if (shape.dimension() == 2) {
            numberFace(shape, vertices, null, nodes);
        }
        for (int side = 0; shape.dimension() == 3 && side < shape.sideCount(); side++) {
            numberFace(shape.sideShape(side), new Side(cell, side).vertices(mesh), local.onSide(side), nodes);
        }
        for (int node = 0; node < nodes.length; node++) {
            nodes[node] = nodes[node] < 0 ? count++ : nodes[node];
        }
        return nodes;
    }

    private void numberFace(Shape shape, int[] vertices, int @Nullable [] toCell, int[] nodes) {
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
        for (int node = 0; node < face.size(); node++) {
            int local = toCell == null ? node : toCell[node];
            if (nodes[local] < 0) {
                int i = steps(face.index(node), triangle, origin, firstAxis) - 1;
                int j = steps(face.index(node), triangle, origin, secondAxis) - 1;
                nodes[local] = first + i + (triangle ? j * (order - 2) - j * (j - 1) / 2 : j * (order - 1));
            }
        }
    }

    /** A face node's lattice coordinate along the edge from one vertex towards a neighbouring one. */
    private int steps(int[] index, boolean triangle, int origin, int towards) {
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
