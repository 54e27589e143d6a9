package dev.anechoic.meshio.internal.refinement;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Builds a mesh whose cells interpolate given maps. It keeps the nodes' numbers and the groups of a source mesh. */
public final class MeshSampler {
    private static final Map<CellType, QuadratureRule> LATTICES = new ConcurrentHashMap<>();

    private final Mesh source;
    private final MeshBuilder builder;
    private final List<List<Integer>> children = new ArrayList<>();

    /** @param vertices the position of each node of the source, and of any further vertices */
    MeshSampler(Mesh source, int count, IntFunction<double[]> vertices) {
        this.source = source;
        builder = Mesh.builder(source.name());
        for (int node = 0; node < count; node++) {
            builder.addNode(vertices.apply(node));
        }
        for (int cell = 0; cell < source.cellCount(); cell++) {
            children.add(new ArrayList<>(1));
        }
    }

    /** The same cells, with geometry of at most an order. */
    public static Mesh truncated(Mesh mesh, int order) {
        MeshSampler sampler = new MeshSampler(mesh, mesh.nodeCount(), mesh::node);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (mesh.type(cell).order() <= order) {
                sampler.copy(cell);
            } else {
                CellType type = CellType.of(mesh.shape(cell), order);
                sampler.add(
                        cell,
                        type,
                        mesh.nodes(cell),
                        LagrangeSpace.mappingOf(mesh, cell).map(lattice(type))::position);
            }
        }
        return sampler.build();
    }

    /** The reference positions of a cell's nodes, in the order of a mesh. */
    static QuadratureRule lattice(CellType type) {
        return LATTICES.computeIfAbsent(
                type,
                unused -> QuadratureRule.at(
                        type.shape(),
                        Arrays.stream(type.lattice())
                                .map(index -> Arrays.stream(index)
                                        .mapToDouble(i -> (double) i / type.order())
                                        .toArray())
                                .toArray(double[][]::new)));
    }

    /** The linear function of each vertex of a reference cell, at a point. */
    static double[] hats(Shape shape, double[] reference) {
        double x = reference[0];
        double y = reference[1];
        double z = reference[2];
        double twist = shape == Shape.PYRAMID && z < 1 ? x * y / (1 - z) : 0;
        return switch (shape) {
            case POINT -> new double[] {1};
            case LINE -> new double[] {1 - x, x};
            case TRIANGLE -> new double[] {1 - x - y, x, y};
            case QUADRILATERAL -> new double[] {(1 - x) * (1 - y), x * (1 - y), x * y, (1 - x) * y};
            case TETRAHEDRON -> new double[] {1 - x - y - z, x, y, z};
            case PYRAMID -> new double[] {1 - x - y - z + twist, x - twist, twist, y - twist, z};
            case PRISM, HEXAHEDRON -> {
                double[] section = hats(shape == Shape.PRISM ? Shape.TRIANGLE : Shape.QUADRILATERAL, reference);
                yield IntStream.range(0, 2 * section.length)
                        .mapToDouble(v -> section[v % section.length] * (v < section.length ? 1 - z : z))
                        .toArray();
            }
        };
    }

    /** Σ weight × point. */
    static double[] blend(double[] weights, IntFunction<double[]> points) {
        double[] sum = new double[3];
        for (int i = 0; i < weights.length; i++) {
            sum = weights[i] == 0 ? sum : Vectors.plus(sum, weights[i], points.apply(i));
        }
        return sum;
    }

    void copy(int cell) {
        children.get(cell).add(builder.addCell(source.tag(cell), source.type(cell), source.nodes(cell)));
    }

    /** Adds a cell in the groups of one of the source. Only vertices join cells, so its other nodes are its own. */
    void add(int parent, CellType type, int[] vertices, IntFunction<double[]> latticePositions) {
        int[] nodes = Arrays.copyOf(vertices, type.nodeCount());
        for (int local = type.shape().vertexCount(); local < nodes.length; local++) {
            nodes[local] = builder.addNode(latticePositions.apply(local));
        }
        children.get(parent).add(builder.addCell(source.tag(parent), type, nodes));
    }

    Mesh build() {
        for (Group group : source.groups()) {
            builder.nameGroup(group.dimension(), group.tag(), group.name());
            for (int cell : group.cells()) {
                children.get(cell).forEach(child -> builder.addToGroup(group.tag(), child));
            }
        }
        source.periodicLinks().forEach(builder::addPeriodicLink);
        return builder.build();
    }
}
