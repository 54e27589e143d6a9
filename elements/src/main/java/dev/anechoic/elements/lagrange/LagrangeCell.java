package dev.anechoic.elements.lagrange;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.CombinedBasis;
import dev.anechoic.fem.space.ExtrudedBasis;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A nodal basis on a reference cell, with the lattice index and the position of each of its nodes. */
public final class LagrangeCell {
    private static final Map<CellType, LagrangeCell> EVEN = new ConcurrentHashMap<>();
    private static final Map<CellType, LagrangeCell> LOBATTO = new ConcurrentHashMap<>();

    private final CellType type;
    private final Basis basis;
    private final int[][] lattice;
    private final QuadratureRule nodes;
    private final Map<Integer, Integer> nodeAt = new HashMap<>();
    private final int[] meshOrder;

    private LagrangeCell(CellType type, boolean even) {
        this.type = type;
        Shape section = sectionOf(type);
        lattice = type.lattice();
        // Lattice order, with i fastest, is also the order of an extruded basis.
        Arrays.sort(lattice, Comparator.comparingInt(this::code));
        double[][] positions = new double[lattice.length][];
        for (int node = 0; node < lattice.length; node++) {
            nodeAt.put(code(lattice[node]), node);
            positions[node] = even
                    ? Arrays.stream(lattice[node])
                            .mapToDouble(i -> (double) i / type.order())
                            .toArray()
                    : LobattoNodes.position(type.shape(), type.order(), lattice[node]);
        }
        nodes = QuadratureRule.at(type.shape(), positions);
        meshOrder = Arrays.stream(type.lattice()).mapToInt(this::nodeAt).toArray();
        basis = section == null
                ? FunctionSpaces.basis(type, positions)
                : new ExtrudedBasis(
                        of(CellType.of(section, type.order()), even).basis,
                        of(CellType.of(Shape.LINE, type.order()), even).basis);
    }

    /** With evenly spaced nodes, as meshes have them. */
    public static LagrangeCell ofGeometry(CellType type) {
        return of(type, true);
    }

    /** With well-conditioned nodes, for fields. On a line they rise from 0 to 1. */
    public static LagrangeCell ofField(Shape shape, int order) {
        return of(CellType.of(shape, order), false);
    }

    /** The reference positions of the nodes of a field's basis, if it is a Lagrange one. */
    public static Optional<QuadratureRule> nodesOf(Basis basis) {
        if (basis instanceof CombinedBasis combined) {
            return Optional.of(combined.nodes());
        }
        return Optional.ofNullable((basis.order() <= 2 ? EVEN : LOBATTO).get(CellType.of(basis.shape(), basis.order())))
                .filter(cell -> cell.basis.equals(basis))
                .map(LagrangeCell::nodes);
    }

    public Basis basis() {
        return basis;
    }

    public int size() {
        return lattice.length;
    }

    /** The nodes' reference positions. */
    public QuadratureRule nodes() {
        return nodes;
    }

    /** The node of this basis that is node {@code local} of a mesh cell of the same type. */
    public int fromMeshOrder(int local) {
        return meshOrder[local];
    }

    /** The lattice index of a node. Do not change it. */
    int[] index(int node) {
        return lattice[node];
    }

    int nodeAt(int[] index) {
        return Objects.requireNonNull(nodeAt.get(code(index)));
    }

    private int code(int[] index) {
        return (index[2] * (type.order() + 1) + index[1]) * (type.order() + 1) + index[0];
    }

    private static LagrangeCell of(CellType type, boolean even) {
        Map<CellType, LagrangeCell> cells = even || type.order() <= 2 ? EVEN : LOBATTO;
        LagrangeCell known = cells.get(type);
        if (known == null) {
            LagrangeCell fresh = new LagrangeCell(type, even || type.order() <= 2);
            known = Objects.requireNonNullElse(cells.putIfAbsent(type, fresh), fresh);
        }
        return known;
    }

    private static @Nullable Shape sectionOf(CellType type) {
        if (type.serendipity()) {
            return null;
        }
        return switch (type.shape()) {
            case QUADRILATERAL -> Shape.LINE;
            case PRISM -> Shape.TRIANGLE;
            case HEXAHEDRON -> Shape.QUADRILATERAL;
            default -> null;
        };
    }
}
