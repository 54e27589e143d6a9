package dev.anechoic.meshio.internal.refinement;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.PointTable;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The shape that a second mesh gives to the edges and faces of a first: it has their vertices, and cells of high order. */
public final class ExactWalls implements Lifting.Target {
    /** Vertices are the same within this share of the mesh's size, and a smaller step is rounding. */
    private static final double SAME = 1e-9;

    private final Mesh curved;

    /** A number for the position of each node of the first mesh, and of each vertex of the curved one. */
    private final int[] twins;

    private final int[] places;
    private final double tolerance;

    /** A cell of the curved mesh for each of its edges and faces that is not flat, by their rising vertices. */
    private final Map<List<Integer>, Integer> holders = new HashMap<>();

    public ExactWalls(Mesh mesh, Mesh curved) {
        this.curved = curved;
        tolerance = SAME
                * IntStream.range(0, mesh.nodeCount())
                        .mapToDouble(node -> Vectors.distance(mesh.node(node), mesh.node(0)))
                        .max()
                        .orElse(1);
        PointTable positions = new PointTable(tolerance);
        places = new int[curved.nodeCount()];
        for (int cell = 0; cell < curved.cellCount(); cell++) {
            Shape shape = curved.shape(cell);
            if (shape.dimension() < 3 && bends(cell)) {
                int[] same = Arrays.stream(curved.nodes(cell), 0, shape.vertexCount())
                        .map(vertex -> places[vertex] = positions.add(curved.node(vertex)))
                        .toArray();
                holders.put(SmoothWalls.key(same), cell);
                for (int edge = 0; edge < shape.edgeCount(); edge++) {
                    holders.putIfAbsent(SmoothWalls.key(same[shape.edge(edge)[0]], same[shape.edge(edge)[1]]), cell);
                }
            }
        }
        twins = IntStream.range(0, mesh.nodeCount())
                .map(node -> positions.add(mesh.node(node)))
                .toArray();
    }

    @Override
    public boolean moves(int[] vertices) {
        return vertices.length > 1
                && holders.containsKey(SmoothWalls.key(
                        Arrays.stream(vertices).map(vertex -> twins[vertex]).toArray()));
    }

    @Override
    public double[] step(int[] vertices, double[] weights, double[] point) {
        int[] same = Arrays.stream(vertices).map(vertex -> twins[vertex]).toArray();
        int cell = Objects.requireNonNull(holders.get(SmoothWalls.key(same)));
        Shape shape = curved.shape(cell);
        double[] reference = MeshSampler.blend(
                weights,
                i -> shape.vertex(IntStream.range(0, shape.vertexCount())
                        .filter(v -> places[curved.node(cell, v)] == same[i])
                        .findFirst()
                        .orElseThrow()));
        return Vectors.minus(
                LagrangeSpace.mappingOf(curved, cell)
                        .map(QuadratureRule.at(shape, reference))
                        .position(0),
                point);
    }

    private boolean bends(int cell) {
        QuadratureRule lattice = MeshSampler.lattice(curved.type(cell));
        return IntStream.range(0, lattice.size())
                .anyMatch(local -> Vectors.distance(
                                curved.node(curved.node(cell, local)),
                                MeshSampler.blend(
                                        MeshSampler.hats(curved.shape(cell), lattice.point(local)),
                                        v -> curved.node(curved.node(cell, v))))
                        > tolerance);
    }
}
