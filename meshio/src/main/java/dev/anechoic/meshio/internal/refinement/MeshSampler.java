package dev.anechoic.meshio.internal.refinement;

import dev.anechoic.elements.lagrange.LagrangeCell;
import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Mapping;
import dev.anechoic.fem.space.NodalMapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Builds a mesh whose cells interpolate given maps. It keeps the nodes' numbers and the groups of a source mesh. */
public final class MeshSampler {
    /** A cell is tangled if a determinant falls below this share of what it was. */
    private static final double LEAST_VOLUME = 0.1;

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

    /** The same cells, with geometry of at most an order. Cells that would tangle keep theirs, and their neighbours bridge the two. */
    public static Mesh truncated(Mesh mesh, int order) {
        BitSet held = new BitSet();
        int[] high = IntStream.range(0, mesh.cellCount())
                .filter(cell -> mesh.type(cell).order() > order)
                .toArray();
        Map<Integer, List<double[]>> nodes = new HashMap<>();
        IntPredicate bridges =
                cell -> Arrays.stream(mesh.nodes(cell), 0, mesh.shape(cell).vertexCount())
                        .anyMatch(held::get);
        IntFunction<CellType> types =
                cell -> bridges.test(cell) ? mesh.type(cell) : CellType.of(mesh.shape(cell), order);
        for (int[] pending = high; pending.length > 0; ) {
            BitSet fresh = new BitSet();
            for (int cell : pending) {
                nodes.put(cell, truncated(mesh, cell, order, types.apply(cell), held));
                if (isTangled(mesh, cell, types.apply(cell), Objects.requireNonNull(nodes.get(cell)))) {
                    Arrays.stream(mesh.nodes(cell), 0, mesh.shape(cell).vertexCount())
                            .forEach(fresh::set);
                }
            }
            fresh.andNot(held);
            held.or(fresh);
            pending = Arrays.stream(high)
                    .filter(cell -> Arrays.stream(mesh.nodes(cell)).anyMatch(fresh::get))
                    .toArray();
        }
        return rebuilt(mesh, mesh::node, types, nodes);
    }

    private static List<double[]> truncated(Mesh mesh, int cell, int order, CellType type, BitSet held) {
        CellType low = CellType.of(type.shape(), order);
        Mapping own = LagrangeSpace.mappingOf(mesh, cell);
        QuadratureRule lattice = lattice(type);
        MappedPoints coarse = mapping(low, own.map(lattice(low))::position).map(lattice);
        MappedPoints fine = type.equals(low) ? coarse : own.map(lattice);
        return IntStream.range(0, lattice.size())
                .mapToObj(q -> {
                    double[] hats = hats(type.shape(), lattice.point(q));
                    double share = IntStream.range(0, hats.length)
                            .filter(v -> held.get(mesh.node(cell, v)))
                            .mapToDouble(v -> hats[v])
                            .sum();
                    return Vectors.plus(coarse.position(q), share, Vectors.minus(fine.position(q), coarse.position(q)));
                })
                .toList();
    }

    /** The same cells, some of them with new types and nodes. */
    static Mesh rebuilt(
            Mesh mesh,
            IntFunction<double[]> vertices,
            IntFunction<CellType> types,
            Map<Integer, List<double[]>> changed) {
        MeshSampler sampler = new MeshSampler(mesh, mesh.nodeCount(), vertices);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            List<double[]> nodes = changed.get(cell);
            if (nodes == null) {
                sampler.copy(cell);
            } else {
                sampler.add(cell, types.apply(cell), mesh.nodes(cell), nodes::get);
            }
        }
        return sampler.build();
    }

    /** Whether new nodes would all but turn a cell inside out. */
    static boolean isTangled(Mesh mesh, int cell, CellType type, List<double[]> nodes) {
        Shape shape = type.shape();
        QuadratureRule rule = Gauss.rule(shape, type.order() + 1);
        MappedPoints before = LagrangeSpace.mappingOf(mesh, cell).map(rule);
        MappedPoints after = mapping(type, nodes::get).map(rule);
        return shape.dimension() > 1
                && IntStream.range(0, rule.size()).anyMatch(q -> {
                    double[] was = Vectors.cross(before.column(q, 1), before.column(q, 2));
                    double[] is = Vectors.cross(after.column(q, 1), after.column(q, 2));
                    return shape.dimension() == 2
                            ? Vectors.dot(is, was) < LEAST_VOLUME * Vectors.dot(was, was)
                            : Vectors.dot(is, after.column(q, 3)) / Vectors.dot(was, before.column(q, 3))
                                    < LEAST_VOLUME;
                });
    }

    private static Mapping mapping(CellType type, IntFunction<double[]> nodes) {
        LagrangeCell geometry = LagrangeCell.ofGeometry(type);
        double[] coordinates = new double[3 * geometry.size()];
        for (int local = 0; local < geometry.size(); local++) {
            System.arraycopy(nodes.apply(local), 0, coordinates, 3 * geometry.fromMeshOrder(local), 3);
        }
        return new NodalMapping(geometry.basis(), coordinates);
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

    private void copy(int cell) {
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
