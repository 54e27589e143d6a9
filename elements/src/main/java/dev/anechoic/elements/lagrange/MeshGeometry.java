package dev.anechoic.elements.lagrange;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Discretisation;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.Require;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lagrange elements on a mesh, with what is known of the shape that the mesh stands for. It never changes. */
public final class MeshGeometry implements Discretisation {
    private static final int DEFAULT_ORDER = 2;

    private final Mesh mesh;

    /** With orders of its own it has one space, which the models that differ in their exteriors share. */
    private final Map<Boolean, Space> spaces = new ConcurrentHashMap<>();

    private int[] orders = new int[0];
    private @Nullable Supplier<Mesh> truer;
    private @Nullable Supplier<MeshGeometry> finer;

    /** How far it is known to lie from the true shape, where no truer mesh is kept. */
    private double slack;

    private double flattened;

    private MeshGeometry(Mesh mesh) {
        this.mesh = mesh;
    }

    /** A mesh of which nothing more is known. Its error is judged against a smooth surface through its nodes. */
    public static MeshGeometry of(Mesh mesh) {
        return new MeshGeometry(mesh);
    }

    /** A mesh that is the shape itself, facets and all. */
    public static MeshGeometry exact(Mesh mesh) {
        return of(mesh).approximating(() -> mesh);
    }

    /** A mesh that lies within a share of its cells' size from the shape, which is too little to solve for. */
    public static MeshGeometry within(Mesh mesh, double departure) {
        return exact(mesh).changed(copy -> copy.slack = departure);
    }

    /** With a source of the same cells on a markedly truer shape, which the geometry's error is judged against. */
    public MeshGeometry approximating(Supplier<Mesh> truerCells) {
        AtomicReference<@Nullable Mesh> known = new AtomicReference<>();
        return changed(copy -> copy.truer =
                () -> Objects.requireNonNull(known.updateAndGet(made -> made == null ? truerCells.get() : made)));
    }

    /** With a way to mesh the shape again more exactly, should a tolerance need that. */
    public MeshGeometry improvedBy(Supplier<MeshGeometry> finerGeometry) {
        return changed(copy -> copy.finer = finerGeometry);
    }

    /** With a share of the body's volume that its mesher has flattened, in the truer mesh too. */
    public MeshGeometry flattenedBy(double share) {
        return changed(copy -> copy.flattened = share);
    }

    /** With an order for each cell, in place of the model's one. */
    public MeshGeometry withOrders(int[] cellOrders) {
        Require.that("orders", cellOrders.length == mesh.cellCount(), "must have one entry for each cell of the mesh");
        return changed(copy -> copy.orders = cellOrders.clone());
    }

    public double flattened() {
        return flattened;
    }

    public Mesh mesh() {
        return mesh;
    }

    /** The order that each cell asks for, if they have their own. */
    public Optional<int[]> orders() {
        return orders.length == 0 ? Optional.empty() : Optional.of(orders.clone());
    }

    public Optional<Mesh> truer() {
        return Optional.ofNullable(truer).map(Supplier::get);
    }

    public Optional<MeshGeometry> finer() {
        return Optional.ofNullable(finer).map(Supplier::get);
    }

    /** Whether any cell is more than linear. */
    public boolean isCurved() {
        return IntStream.range(0, mesh.cellCount())
                .anyMatch(cell -> mesh.type(cell).order() > 1);
    }

    /** Whether nothing is known of the shape between its nodes. */
    public boolean isRough() {
        return truer == null;
    }

    /** The furthest that another mesh of the same cells lies from this one, over the size of the cell there. */
    public double departure(Mesh other) {
        double furthest = slack;
        for (int cell : mesh.equals(other) ? new int[0] : mesh.cells(mesh.dimension())) {
            Shape shape = mesh.shape(cell);
            QuadratureRule points = Gauss.rule(shape, 3);
            MappedPoints own = LagrangeSpace.mappingOf(mesh, cell).map(points);
            MappedPoints moved = LagrangeSpace.mappingOf(other, cell).map(points);
            double size = 0;
            for (int edge = 0; edge < shape.edgeCount(); edge++) {
                size = Math.max(
                        size,
                        Vectors.distance(
                                mesh.node(mesh.node(cell, shape.edge(edge)[0])),
                                mesh.node(mesh.node(cell, shape.edge(edge)[1]))));
            }
            for (int q = 0; q < points.size(); q++) {
                furthest = Math.max(furthest, Vectors.distance(own.position(q), moved.position(q)) / size);
            }
        }
        return furthest;
    }

    @Override
    public Space space(OptionalInt order, boolean axisymmetric) {
        return orders.length == 0
                ? new LagrangeSpace(mesh, order.orElse(DEFAULT_ORDER), axisymmetric)
                : spaces.computeIfAbsent(axisymmetric, unused -> new LagrangeSpace(mesh, orders, axisymmetric));
    }

    private MeshGeometry changed(Consumer<MeshGeometry> change) {
        MeshGeometry copy = new MeshGeometry(mesh);
        copy.orders = orders;
        copy.truer = truer;
        copy.finer = finer;
        copy.slack = slack;
        copy.flattened = flattened;
        change.accept(copy);
        return copy;
    }
}
