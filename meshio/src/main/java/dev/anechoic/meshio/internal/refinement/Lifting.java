package dev.anechoic.meshio.internal.refinement;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Moves some vertices, edges and faces of a mesh to a shape, and the cells behind them along. What an edge or a face
 * adds vanishes on all the others, so the cells stay joined.
 */
public final class Lifting {
    /** A step below this share of its edge is rounding. */
    private static final double NEGLIGIBLE = 1e-10;

    /** The steps in a tangled cell are halved so many times, and then dropped. */
    private static final int MOST_HALVINGS = 3;

    private final Mesh mesh;
    private final int order;
    private final Target target;
    private final QuadratureRule samples;
    private final Map<Integer, double[]> shifts = new HashMap<>();

    /** For each edge, its step over t (1 - t) at the samples, from its lower vertex; empty if it stays. */
    private final Map<VertexPair, List<double[]>> kernels = new HashMap<>();

    /** The share of their steps that the edges and faces at a vertex take, where that is not all. */
    private final Map<Integer, Double> shares = new HashMap<>();

    /** @param order of the cells that move */
    public Lifting(Mesh mesh, int order, Target target) {
        this.mesh = mesh;
        this.order = order;
        this.target = target;
        samples = QuadratureRule.at(
                Shape.LINE,
                IntStream.range(1, order)
                        .mapToObj(i -> Vectors.of((double) i / order))
                        .toArray(double[][]::new));
    }

    /** The lifted mesh, with the same cells in the same order; the mesh itself if nothing moves. */
    public Mesh mesh() {
        Map<Integer, List<double[]>> lifted = new HashMap<>();
        int[] pending = IntStream.range(0, mesh.cellCount()).filter(this::moves).toArray();
        for (int round = 0; pending.length > 0; round++) {
            Set<Integer> tangled = new HashSet<>();
            for (int cell : pending) {
                QuadratureRule lattice = MeshSampler.lattice(typeOf(cell));
                MappedPoints mapped = LagrangeSpace.mappingOf(mesh, cell).map(lattice);
                List<double[]> nodes = IntStream.range(0, lattice.size())
                        .mapToObj(q -> Vectors.plus(mapped.position(q), 1, step(cell, lattice.point(q))))
                        .toList();
                lifted.put(cell, nodes);
                if (MeshSampler.isTangled(mesh, cell, typeOf(cell), nodes)) {
                    Arrays.stream(vertices(cell))
                            .filter(vertex -> shares.getOrDefault(vertex, 1.0) > 0)
                            .forEach(tangled::add);
                }
            }
            for (int vertex : tangled) {
                shares.put(vertex, round < MOST_HALVINGS ? shares.getOrDefault(vertex, 1.0) / 2 : 0);
            }
            pending = lifted.keySet().stream()
                    .filter(cell -> Arrays.stream(vertices(cell)).anyMatch(tangled::contains))
                    .mapToInt(Integer::intValue)
                    .toArray();
        }
        return lifted.isEmpty()
                ? mesh
                : MeshSampler.rebuilt(
                        mesh,
                        node -> Vectors.plus(mesh.node(node), shareOf(node), shifts.getOrDefault(node, new double[3])),
                        this::typeOf,
                        lifted);
    }

    /** The same, with a warning if the mesh had no room for the whole step. */
    public Mesh mesh(Log log) {
        Mesh lifted = mesh();
        List<double[]> held = shares.keySet().stream().sorted().map(mesh::node).toList();
        if (!held.isEmpty()) {
            log.warnAt(
                    held,
                    "The cells of %s near %s are too thin to be bent all the way to its curved shape. Make the cells there smaller.",
                    mesh.name(),
                    Text.point(held.get(0)));
        }
        return lifted;
    }

    /** The step of a point of a cell. */
    public double[] step(int cell, double[] reference) {
        Shape shape = mesh.shape(cell);
        int[] vertices = vertices(cell);
        double[] hats = MeshSampler.hats(shape, reference);
        double[] step = stepOfEdges(cell, hats, true);
        for (int[] places : facesOf(shape)) {
            int[] corners = Arrays.stream(places).map(place -> vertices[place]).toArray();
            if (Arrays.stream(places).allMatch(place -> hats[place] > NEGLIGIBLE) && target.moves(corners)) {
                double nearness =
                        Arrays.stream(places).mapToDouble(place -> hats[place]).sum();
                double[] weights = Arrays.stream(places)
                        .mapToDouble(place -> hats[place] / nearness)
                        .toArray();
                double[] foot = MeshSampler.blend(weights, i -> shape.vertex(places[i]));
                double[] point =
                        Vectors.plus(position(cell, foot), 1, stepOfEdges(cell, MeshSampler.hats(shape, foot), false));
                step = Vectors.plus(
                        step, shareOf(corners) * Math.pow(nearness, 3), target.step(corners, weights, point));
            }
        }
        return step;
    }

    /** Σ N_v s_v + Σ N_a N_b k(t), with the edge's own coordinate t = (1 + N_b - N_a) / 2. */
    private double[] stepOfEdges(int cell, double[] hats, boolean shared) {
        int[] vertices = vertices(cell);
        double[] step =
                MeshSampler.blend(hats, v -> Vectors.times(shared ? shareOf(vertices[v]) : 1, shift(vertices[v])));
        for (int edge = 0; edge < mesh.shape(cell).edgeCount(); edge++) {
            int[] ends = rising(cell, edge);
            double product =
                    hats[ends[0]] * hats[ends[1]] * (shared ? shareOf(vertices[ends[0]], vertices[ends[1]]) : 1);
            List<double[]> kernel = product == 0 ? List.of() : kernel(cell, ends);
            for (int q = 0; q < kernel.size(); q++) {
                step = Vectors.plus(
                        step, product * samples.cardinal(q, (1 + hats[ends[1]] - hats[ends[0]]) / 2), kernel.get(q));
            }
        }
        return step;
    }

    private double[] shift(int vertex) {
        int[] alone = {vertex};
        return target.moves(alone)
                ? shifts.computeIfAbsent(vertex, unused -> target.step(alone, new double[] {1}, mesh.node(vertex)))
                : new double[3];
    }

    private List<double[]> kernel(int cell, int[] places) {
        int[] ends = {mesh.node(cell, places[0]), mesh.node(cell, places[1])};
        if (!target.moves(ends)) {
            return List.of();
        }
        return kernels.computeIfAbsent(VertexPair.of(ends[0], ends[1]), unused -> {
            List<double[]> kernel = new ArrayList<>();
            for (int q = 0; q < samples.size(); q++) {
                double[] weights = MeshSampler.hats(Shape.LINE, samples.point(q));
                double[] point = position(
                        cell, MeshSampler.blend(weights, i -> mesh.shape(cell).vertex(places[i])));
                double[] own = Vectors.minus(
                        target.step(ends, weights, point), MeshSampler.blend(weights, i -> shift(ends[i])));
                kernel.add(Vectors.times(1 / (weights[0] * weights[1]), own));
            }
            double length = Vectors.distance(mesh.node(ends[0]), mesh.node(ends[1]));
            return kernel.stream().anyMatch(value -> Vectors.norm(value) > NEGLIGIBLE * length) ? kernel : List.of();
        });
    }

    private boolean moves(int cell) {
        int[] vertices = vertices(cell);
        return Arrays.stream(vertices).anyMatch(vertex -> Vectors.norm(shift(vertex)) > 0)
                || IntStream.range(0, mesh.shape(cell).edgeCount())
                        .anyMatch(edge -> !kernel(cell, rising(cell, edge)).isEmpty())
                || facesOf(mesh.shape(cell)).stream()
                        .anyMatch(places -> target.moves(Arrays.stream(places)
                                .map(place -> vertices[place])
                                .toArray()));
    }

    private double shareOf(int... vertices) {
        return shares.isEmpty()
                ? 1
                : Arrays.stream(vertices)
                        .mapToDouble(vertex -> shares.getOrDefault(vertex, 1.0))
                        .min()
                        .orElse(1);
    }

    private CellType typeOf(int cell) {
        return CellType.of(mesh.shape(cell), Math.max(order, mesh.type(cell).order()));
    }

    private int[] vertices(int cell) {
        return Arrays.copyOf(mesh.nodes(cell), mesh.shape(cell).vertexCount());
    }

    private int[] rising(int cell, int edge) {
        int[] ends = mesh.shape(cell).edge(edge);
        return mesh.node(cell, ends[0]) < mesh.node(cell, ends[1]) ? ends : new int[] {ends[1], ends[0]};
    }

    private double[] position(int cell, double[] reference) {
        return LagrangeSpace.mappingOf(mesh, cell)
                .map(QuadratureRule.at(mesh.shape(cell), reference))
                .position(0);
    }

    private static List<int[]> facesOf(Shape shape) {
        return shape.dimension() == 2
                ? List.of(IntStream.range(0, shape.vertexCount()).toArray())
                : IntStream.range(0, shape.dimension() == 3 ? shape.sideCount() : 0)
                        .mapToObj(shape::side)
                        .toList();
    }

    /** The shape to move to. A vertex, an edge or a face is given by its vertices. */
    public interface Target {
        boolean moves(int[] vertices);

        /** The step to the shape from a point near one that has these weights on the vertices. */
        double[] step(int[] vertices, double[] weights, double[] point);
    }
}
