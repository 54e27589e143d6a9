package dev.anechoic.elements.lagrange;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Mapping;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Topology;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Finds which way each cell is numbered, and refuses cells that are tangled or folded over a neighbour. */
final class Orientations {
    private static final String REMEDY =
            " Remesh there; for curved cells try a finer mesh or Mesh.HighOrderOptimize = 2 in Gmsh.";

    private Orientations() {}

    /** 1 or -1 for each cell: the sign of its Jacobian if it fills its space, and 1 otherwise. */
    static byte[] of(Mesh mesh, Ambient ambient, Topology topology, IntFunction<Mapping> mappings) {
        byte[] signs = new byte[mesh.cellCount()];
        Arrays.fill(signs, (byte) 1);
        if (mesh.dimension() == ambient.dimension()) {
            int[] cells = mesh.cells(mesh.dimension());
            Parallel.forEach(
                    cells.length, i -> signs[cells[i]] = signOf(mesh.type(cells[i]), mappings.apply(cells[i])));
            for (int cell : cells) {
                if (signs[cell] == 0) {
                    throw InputException.of(
                            "Cell %d of %s, near %s, is tangled or flat: its Jacobian changes sign or vanishes."
                                    + REMEDY,
                            mesh.tag(cell),
                            mesh.name(),
                            Text.point(mesh.node(mesh.node(cell, 0))));
                }
            }
            if (mesh.dimension() > 1 && Arrays.stream(cells).anyMatch(cell -> signs[cell] != signs[cells[0]])) {
                requireUnfolded(mesh, topology, cells, signs);
            }
        }
        return signs;
    }

    private static byte signOf(CellType type, Mapping mapping) {
        Shape shape = type.shape();
        // A straight cell is judged at its corners too; a curved one may pinch there and still integrate well.
        double[] inside = determinants(shape, mapping, Gauss.rule(shape, type.order() == 1 ? 1 : type.order() + 1));
        double sign = Math.signum(inside[0]);
        for (double determinant : inside) {
            if (!(sign * determinant > 1e-13)) {
                return 0;
            }
        }
        if (type.order() == 1 && shape != Shape.PYRAMID) {
            for (double determinant : determinants(shape, mapping, QuadratureRule.atVertices(shape))) {
                if (sign * determinant < -1e-9) {
                    return 0;
                }
            }
        }
        return (byte) sign;
    }

    /** The determinants over the products of the columns' lengths, so at most 1 in size. */
    private static double[] determinants(Shape shape, Mapping mapping, QuadratureRule points) {
        MappedPoints mapped = mapping.map(points);
        double[] determinants = new double[points.size()];
        for (int q = 0; q < determinants.length; q++) {
            double[] first = mapped.column(q, 1);
            double[] second = shape.dimension() > 1 ? mapped.column(q, 2) : Vectors.of(0, 1, 0);
            double[] third = shape.dimension() > 2 ? mapped.column(q, 3) : Vectors.of(0, 0, 1);
            determinants[q] = Vectors.dot(Vectors.cross(first, second), third)
                    / (Vectors.norm(first) * Vectors.norm(second) * Vectors.norm(third));
        }
        return determinants;
    }

    /** Two cells on opposite sides of a face, once oriented, run round it in opposite senses. */
    private static void requireUnfolded(Mesh mesh, Topology topology, int[] cells, byte[] signs) {
        int majority =
                Integer.signum(2 * Arrays.stream(cells).map(cell -> signs[cell]).sum() + 1);
        for (int cell : cells) {
            for (int index = 0;
                    signs[cell] != majority && index < mesh.shape(cell).sideCount();
                    index++) {
                Side side = new Side(cell, index);
                for (Side other : topology.across(side)) {
                    if (signs[cell] * sense(side.vertices(mesh)) == signs[other.cell()] * sense(other.vertices(mesh))) {
                        throw InputException.of(
                                "Cell %d of %s, near %s, is tangled: it is folded over its neighbour %d." + REMEDY,
                                mesh.tag(cell),
                                mesh.name(),
                                Text.point(mesh.node(mesh.node(cell, 0))),
                                mesh.tag(other.cell()));
                    }
                }
            }
        }
    }

    private static int sense(int[] vertices) {
        int count = vertices.length;
        int lowest = 0;
        for (int v = 1; v < count; v++) {
            lowest = vertices[v] < vertices[lowest] ? v : lowest;
        }
        boolean rising =
                count == 2 ? lowest == 0 : vertices[(lowest + 1) % count] < vertices[(lowest + count - 1) % count];
        return rising ? 1 : -1;
    }
}
