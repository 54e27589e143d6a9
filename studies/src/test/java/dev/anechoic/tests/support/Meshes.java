package dev.anechoic.tests.support;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Topology;
import dev.anechoic.meshio.shapes.Annulus;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Meshes that the built-in shapes do not make. */
public final class Meshes {
    private Meshes() {}

    /** The mesh without its cells inside a square or a cube about the origin, whose surface is {@code inner}. */
    public static Mesh withoutCore(Mesh mesh, double halfWidth) {
        IntPredicate inCore = cell -> Arrays.stream(mesh.nodes(cell))
                .allMatch(node -> Arrays.stream(mesh.node(node)).allMatch(x -> Math.abs(x) < halfWidth + 1e-9));
        MeshBuilder builder = copy(mesh, UnaryOperator.identity(), cell -> inCore.test(cell) ? null : "");
        Topology topology = Topology.of(mesh);
        for (int cell : mesh.cells(mesh.dimension())) {
            for (int index = 0; !inCore.test(cell) && index < mesh.shape(cell).sideCount(); index++) {
                Side side = new Side(cell, index);
                if (topology.across(side).stream().anyMatch(other -> inCore.test(other.cell()))) {
                    builder.addToGroup(
                            "inner",
                            builder.addCell(CellType.of(mesh.shape(cell).sideShape(index), 1), side.vertices(mesh)));
                }
            }
        }
        return builder.build();
    }

    /** Two meshes in one, with no node in common. Their cells are {@code a} and {@code b}, and their groups {@code a.xmin} and so on. */
    public static Mesh apart(Mesh first, Mesh second) {
        MeshBuilder builder = Mesh.builder("apart");
        for (String part : List.of("a", "b")) {
            Mesh mesh = part.equals("a") ? first : second;
            int[] nodes = IntStream.range(0, mesh.nodeCount())
                    .map(node -> builder.addNode(mesh.node(node)))
                    .toArray();
            int[] cells = IntStream.range(0, mesh.cellCount())
                    .map(cell -> builder.addCell(
                            mesh.type(cell),
                            Arrays.stream(mesh.nodes(cell))
                                    .map(node -> nodes[node])
                                    .toArray()))
                    .toArray();
            Arrays.stream(mesh.cells(mesh.dimension())).forEach(cell -> builder.addToGroup(part, cells[cell]));
            mesh.groups()
                    .forEach(group -> Arrays.stream(group.cells())
                            .forEach(cell -> builder.addToGroup(part + "." + group.name(), cells[cell])));
        }
        return builder.build();
    }

    /** The mesh with every node moved. */
    public static Mesh moved(Mesh mesh, UnaryOperator<double[]> move) {
        return copy(mesh, move, cell -> "").build();
    }

    /** The mesh with its nodes and its cells in a random order. */
    public static Mesh renumbered(Mesh mesh, Random random) {
        MeshBuilder builder = Mesh.builder(mesh.name());
        int[] nodes = new int[mesh.nodeCount()];
        int[] cells = new int[mesh.cellCount()];
        for (int node : shuffled(nodes.length, random)) {
            nodes[node] = builder.addNode(mesh.coordinate(node, 0), mesh.coordinate(node, 1), mesh.coordinate(node, 2));
        }
        for (int cell : shuffled(cells.length, random)) {
            cells[cell] = builder.addCell(
                    mesh.type(cell),
                    Arrays.stream(mesh.nodes(cell)).map(node -> nodes[node]).toArray());
        }
        mesh.groups()
                .forEach(group ->
                        Arrays.stream(group.cells()).forEach(cell -> builder.addToGroup(group.name(), cells[cell])));
        return builder.build();
    }

    private static int[] shuffled(int count, Random random) {
        return random.ints(0, count).distinct().limit(count).toArray();
    }

    /** The mesh with each cell also in the group that the mean of its vertices names. */
    public static Mesh grouped(Mesh mesh, Function<double[], String> name) {
        return copy(mesh, UnaryOperator.identity(), cell -> {
                    int count = mesh.shape(cell).vertexCount();
                    double[] sum = IntStream.range(0, count)
                            .mapToObj(v -> mesh.node(mesh.node(cell, v)))
                            .reduce(new double[3], (a, b) -> Vectors.plus(a, 1, b));
                    return mesh.shape(cell).dimension() < mesh.dimension()
                            ? ""
                            : name.apply(Vectors.times(1.0 / count, sum));
                })
                .build();
    }

    /** The ring between the unit circle and a curve r(θ), with the groups {@code inner} and {@code outer}. */
    public static Mesh ring(DoubleUnaryOperator radius, int radial, int around, int geometryOrder) {
        return moved(
                Annulus.of(1, 2)
                        .divisions(radial, around)
                        .cells(Shape.TRIANGLE)
                        .geometryOrder(geometryOrder)
                        .mesh(),
                x -> {
                    double r = Vectors.norm(x);
                    return Vectors.times((1 + (r - 1) * (radius.applyAsDouble(Math.atan2(x[1], x[0])) - 1)) / r, x);
                });
    }

    /** The radius at an angle of a regular polygon that has a corner on the x axis. */
    public static DoubleUnaryOperator polygon(int sides, double midradius) {
        double step = 2 * Math.PI / sides;
        return angle -> midradius / Math.cos(angle - step * (Math.floor(angle / step) + 0.5));
    }

    /** Copies the cells for which {@code extra} names a group, or gives an empty name; null drops the cell. */
    private static MeshBuilder copy(Mesh mesh, UnaryOperator<double[]> move, IntFunction<@Nullable String> extra) {
        MeshBuilder builder = Mesh.builder(mesh.name());
        for (int node = 0; node < mesh.nodeCount(); node++) {
            double[] x = move.apply(mesh.node(node));
            builder.addNode(x[0], x[1], x[2]);
        }
        int[] placed = new int[mesh.cellCount()];
        for (int cell = 0; cell < placed.length; cell++) {
            String name = extra.apply(cell);
            placed[cell] = name == null ? -1 : builder.addCell(mesh.type(cell), mesh.nodes(cell));
            if (name != null && !name.isEmpty()) {
                builder.addToGroup(name, placed[cell]);
            }
        }
        for (Group group : mesh.groups()) {
            Arrays.stream(group.cells())
                    .filter(cell -> placed[cell] >= 0)
                    .forEach(cell -> builder.addToGroup(group.name(), placed[cell]));
        }
        return builder;
    }
}
