package dev.anechoic.elements.lagrange;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.space.Basis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The function spaces of the cells that are not plain products: simplices, pyramids and serendipity cells. */
final class FunctionSpaces {
    /** The factors are x, y, z, then 1 - z, then the simplex's first barycentric coordinate. */
    private static final int BELOW_APEX = 3;

    private static final int FIRST_BARYCENTRIC = 4;

    /** After those come the differences of the barycentric coordinates along each edge. */
    private static final int FIRST_EDGE = 5;

    private final CellType type;
    private final Shape simplex;
    private final double[][] factors;
    private final List<int[]> modes = new ArrayList<>();

    private FunctionSpaces(CellType type) {
        this.type = type;
        simplex = type.shape() == Shape.PRISM ? Shape.TRIANGLE : type.shape();
        int dimension = simplex.dimension();
        factors = new double[FIRST_EDGE + simplex.edgeCount()][4];
        for (int axis = 0; axis < 3; axis++) {
            factors[axis][axis + 1] = 1;
            factors[FIRST_BARYCENTRIC][axis + 1] = axis < dimension ? -1 : 0;
        }
        factors[BELOW_APEX] = new double[] {1, 0, 0, -1};
        factors[FIRST_BARYCENTRIC][0] = 1;
    }

    /** The basis that is one at each of these nodes in turn, which follow the type's lattice. */
    static Basis basis(CellType type, double[][] nodes) {
        FunctionSpaces space = new FunctionSpaces(type);
        switch (type.shape()) {
            case PYRAMID -> space.addPyramid();
            case QUADRILATERAL, HEXAHEDRON -> space.addSerendipityBox();
            case PRISM -> space.addSerendipityPrism();
            default -> {
                if (type.serendipity()) {
                    space.addVerticesAndEdges();
                } else {
                    space.addBernstein();
                }
            }
        }
        return new ModalBasis(type.shape(), type.order(), space.factors, space.modes, nodes);
    }

    private int[] add(int x, int y, int z) {
        int[] mode = Arrays.copyOf(new int[] {x, y, z}, factors.length);
        modes.add(mode);
        return mode;
    }

    private void addBernstein() {
        for (int[] index : type.lattice()) {
            add(index[0], index[1], index[2])[FIRST_BARYCENTRIC] = type.order() - index[0] - index[1] - index[2];
        }
    }

    /** xⁱ yʲ zᵏ / (1 - z)^min(i, j), whose traces are the polynomials of the triangles and the base. */
    private void addPyramid() {
        for (int[] index : CellType.of(Shape.PYRAMID, type.order()).lattice()) {
            int least = Math.min(index[0], index[1]);
            if (!type.serendipity() || least < 2) {
                add(index[0], index[1], index[2])[BELOW_APEX] = -least;
            }
        }
    }

    /** The monomials that are more than linear along one axis at most. */
    private void addSerendipityBox() {
        for (int[] index : CellType.of(type.shape(), type.order()).lattice()) {
            if (Arrays.stream(index).filter(power -> power > 1).count() <= 1) {
                add(index[0], index[1], index[2]);
            }
        }
    }

    /** λa for each vertex, and λa λb (λa - λb)ᵐ for each edge. */
    private void addVerticesAndEdges() {
        for (int vertex = 0; vertex < simplex.vertexCount(); vertex++) {
            add(0, 0, 0)[barycentric(vertex)] = 1;
        }
        for (int edge = 0; edge < simplex.edgeCount(); edge++) {
            int from = barycentric(simplex.edge(edge)[0]);
            int to = barycentric(simplex.edge(edge)[1]);
            Arrays.setAll(factors[FIRST_EDGE + edge], i -> factors[from][i] - factors[to][i]);
            for (int power = 0; power <= type.order() - 2; power++) {
                int[] mode = add(0, 0, 0);
                mode[from] = 1;
                mode[to] = 1;
                mode[FIRST_EDGE + edge] = power;
            }
        }
    }

    private void addSerendipityPrism() {
        addVerticesAndEdges();
        for (int[] section : List.copyOf(modes)) {
            int highest = Arrays.stream(section).sum() == 1 ? type.order() : 1;
            for (int power = 1; power <= highest; power++) {
                int[] mode = section.clone();
                mode[2] = power;
                modes.add(mode);
            }
        }
    }

    private static int barycentric(int vertex) {
        return vertex == 0 ? FIRST_BARYCENTRIC : vertex - 1;
    }
}
