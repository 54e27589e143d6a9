package dev.anechoic.elements.lagrange;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Discretisation;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Mapping;
import dev.anechoic.fem.space.NodalMapping;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.fem.space.Topology;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Continuous Lagrange elements, of one order or of one for each cell, on a mesh whose geometry has any order of its own. */
public final class LagrangeSpace implements Space {
    /** The highest order offered. */
    public static final int HIGHEST_ORDER = 10;

    /** The highest orders of the richer spaces that errors are estimated in. */
    public static final int HIGHEST_CELL_ORDER = 14;

    public static final int HIGHEST_PYRAMID_ORDER = 7;

    /** Those of the meshes in use. Checking curved cells is slow, and an estimate puts several spaces on one mesh. */
    private static final Map<Mesh, byte[]> ORIENTATIONS = Collections.synchronizedMap(new WeakHashMap<>());

    /** A cell whose order was chosen for it is small beside its curvature, and needs no more points than one of this order. */
    private static final int GENTLY_CURVED = 3;

    private final int mostCurvedOrder;
    private final Mesh mesh;
    private final int order;
    private final Ambient ambient;
    private final Topology topology;
    private final NodeNumbering numbering;
    private final byte[] orientations;
    private volatile double @Nullable [] positions;

    public LagrangeSpace(Mesh given, int order, boolean axisymmetric) {
        this(given, alike(given, Require.between("order", order, 1, HIGHEST_ORDER)), axisymmetric, Integer.MAX_VALUE);
    }

    /** With at least the given order on each cell. An edge takes the highest of its cells, and a cell the highest of its edges. */
    public LagrangeSpace(Mesh given, int[] orders, boolean axisymmetric) {
        this(given, orders, axisymmetric, given.dimension() == 3 ? GENTLY_CURVED : Integer.MAX_VALUE);
    }

    private LagrangeSpace(Mesh given, int[] orders, boolean axisymmetric, int mostCurvedOrder) {
        this.mostCurvedOrder = mostCurvedOrder;
        mesh = given.withoutRounding(axisymmetric);
        order = Require.between("order", Arrays.stream(orders).max().orElse(1), 1, HIGHEST_CELL_ORDER);
        if (mesh.dimension() == 0) {
            throw InputException.of("%s has no cells. Mesh it in Gmsh (gmsh -2 or -3) before saving.", mesh.name());
        }
        for (int cell = 0; order > HIGHEST_PYRAMID_ORDER && cell < mesh.cellCount(); cell++) {
            Require.that(
                    "order",
                    mesh.shape(cell) != Shape.PYRAMID,
                    "can be at most " + HIGHEST_PYRAMID_ORDER
                            + " on a mesh with pyramids. Lower it, or mesh without them");
        }
        ambient = Ambient.of(mesh, axisymmetric);
        topology = Topology.of(mesh);
        byte[] known = ORIENTATIONS.get(mesh);
        orientations = known != null && !axisymmetric
                ? known
                : Orientations.of(mesh, ambient, topology, cell -> mappingOf(mesh, cell));
        if (!axisymmetric) {
            ORIENTATIONS.put(mesh, orientations);
        }
        numbering = new NodeNumbering(mesh, orders);
    }

    /** Lagrange elements on a mesh, of order 2 unless another is asked for. */
    public static Discretisation on(Mesh mesh) {
        return MeshGeometry.of(mesh);
    }

    /** For each cell, the numbers of its nodes of an order, as its {@link LagrangeCell} lists them. The mesh is not checked. */
    public static int[][] numberNodes(Mesh mesh, int order) {
        return IntStream.range(0, mesh.cellCount())
                .mapToObj(new NodeNumbering(mesh, alike(mesh, order))::nodes)
                .toArray(int[][]::new);
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    @Override
    public Topology topology() {
        return topology;
    }

    @Override
    public Ambient ambient() {
        return ambient;
    }

    @Override
    public int order() {
        return order;
    }

    @Override
    public int nodeCount() {
        return numbering.count();
    }

    @Override
    public Element element(int cell) {
        Basis basis = numbering.basis(cell);
        return new Element(
                basis, numbering.nodes(cell), mappingOf(mesh, cell), rule(basis, cell), orientations[cell], ambient);
    }

    @Override
    public Face face(Side side) {
        int cell = side.cell();
        Shape parent = mesh.shape(cell);
        Shape shape = parent.sideShape(side.index());
        int[] vertices = side.vertices(mesh);
        // A side of a cell of order g is a complete cell of order g, so its lattice fixes it.
        LagrangeCell geometry =
                LagrangeCell.ofGeometry(CellType.of(shape, mesh.type(cell).order()));
        MappedPoints mapped = mappingOf(mesh, cell).map(QuadratureRule.onSide(parent, side.index(), geometry.nodes()));
        double[] coordinates = new double[3 * geometry.size()];
        Arrays.setAll(coordinates, i -> mapped.real()[MappedPoints.offset(i / 3, 0) + i % 3]);
        int orientation = orientations[cell] * (parent == Shape.LINE && side.index() == 0 ? -1 : 1);
        Basis basis = numbering.basis(shape, vertices);
        Mapping mapping = new NodalMapping(geometry.basis(), coordinates);
        return new Face(
                side,
                new Element(basis, numbering.nodes(shape, vertices), mapping, rule(basis, cell), orientation, ambient));
    }

    @Override
    public double[] nodePositions() {
        double[] known = positions;
        if (known == null) {
            known = new double[3 * nodeCount()];
            for (int cell = 0; cell < mesh.cellCount(); cell++) {
                int[] nodes = numbering.nodes(cell);
                double[] mapped = mappingOf(mesh, cell)
                        .map(LagrangeCell.nodesOf(numbering.basis(cell)).orElseThrow())
                        .real();
                for (int i = 0; i < nodes.length; i++) {
                    System.arraycopy(mapped, MappedPoints.offset(i, 0), known, 3 * nodes[i], 3);
                }
            }
            positions = known;
        }
        return known;
    }

    /** Exact for the mass matrix of a straight cell, in axisymmetric form too. Low orders on curved cells get more points. */
    private QuadratureRule rule(Basis basis, int cell) {
        return Gauss.rule(
                basis.shape(), Math.max(basis.order(), Math.min(mesh.type(cell).order(), mostCurvedOrder)) + 1);
    }

    private static int[] alike(Mesh mesh, int order) {
        int[] orders = new int[mesh.cellCount()];
        Arrays.fill(orders, order);
        return orders;
    }

    /** The map from a cell's reference shape to space. */
    public static Mapping mappingOf(Mesh mesh, int cell) {
        LagrangeCell geometry = LagrangeCell.ofGeometry(mesh.type(cell));
        double[] coordinates = new double[3 * geometry.size()];
        for (int local = 0; local < geometry.size(); local++) {
            for (int axis = 0; axis < 3; axis++) {
                coordinates[3 * geometry.fromMeshOrder(local) + axis] = mesh.coordinate(mesh.node(cell, local), axis);
            }
        }
        return new NodalMapping(geometry.basis(), coordinates);
    }
}
