package dev.anechoic.boundaries.pade;

import dev.anechoic.boundaries.internal.layer.ColumnUnknowns;
import dev.anechoic.boundaries.internal.layer.ExtrudedEntity;
import dev.anechoic.boundaries.internal.layer.ShapeOperator;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The approximant as a continued fraction: a chain of N links, each with the matrices a = (1/L) [1 -1; -1 1] and
 * b = (L/4) [1 1; 1 1] of the length L = 2i/γ, that ends in the dashpot -iγ. A link over a face adds
 * a ⊗ M + b ⊗ (K - k²M), with the face's mass and stiffness. Over an edge or a corner the chains of the faces that meet
 * there are multiplied out, which is the condition that makes their fields compatible.
 */
final class AuxiliaryFields {
    private final OpenSurface surface;
    private final ScalarMedium medium;
    private final Pade options;
    private final List<Cell> cells = new ArrayList<>();

    AuxiliaryFields(OpenSurface surface, ScalarMedium medium, Pade options, List<ExtrudedEntity> columns) {
        this.surface = surface;
        this.medium = medium;
        this.options = options;
        for (ExtrudedEntity column : columns) {
            List<ShapeOperator> curvatures = column.sweeps().stream()
                    .map(sweep -> ShapeOperator.of(column.base(), sweep.direction()))
                    .toList();
            for (int flat = 0; flat < Math.pow(options.order(), curvatures.size()); flat++) {
                cells.add(
                        new Cell(column, curvatures, ColumnUnknowns.digits(flat, options.order(), curvatures.size())));
            }
        }
    }

    /** Those of the faces. */
    List<ShapeOperator> curvatures() {
        return cells.stream()
                .filter(cell -> cell.links.length == 1)
                .map(cell -> cell.curvatures.get(0))
                .toList();
    }

    void add() {
        ColumnUnknowns unknowns = new ColumnUnknowns(surface.assembly(), surface.field());
        Blocks blocks = new Blocks(cells.stream()
                .map(cell -> unknowns.of(cell.column, cell.links, 2, -1))
                .toList());
        unknowns.repeatConstraints();
        surface.assembly()
                .addVarying(
                        true,
                        blocks,
                        omega -> (block, out) -> Integrator.local()
                                .integrate(
                                        cells.get(block).column.base(),
                                        integrand(cells.get(block), omega),
                                        true,
                                        omega,
                                        out));
    }

    /** The form on a cell's base, whose components are the fields at the ends of its links. */
    private Integrand integrand(Cell cell, Complex omega) {
        Complex k = medium.wavenumber(new double[3], omega);
        DenseMatrix across = DenseMatrix.identity(1).times(medium.conductance(new double[3], omega));
        DenseMatrix along = across.times(k.square().negate());
        for (int j = 0; j < cell.links.length; j++) {
            Link link = link(cell.links[j], cell.curvatures.get(j), k);
            along = kronecker(link.a, across).plus(kronecker(link.b, along));
            across = kronecker(link.b, across);
        }
        DenseMatrix mass = along;
        DenseMatrix stiffness = across;
        // Under the root, k becomes k + iS/2. That matches the second condition of Bayliss and Turkel near the normal,
        // and damps grazing waves.
        DenseMatrix damped = DenseMatrix.identity(3);
        for (ShapeOperator curvature : cell.curvatures) {
            damped.add(Complex.I.divide(k.multiply(2)), curvature.matrix());
        }
        DenseMatrix metric = Lu.of(damped.times(damped)).solve(DenseMatrix.identity(3));
        return (point, form) -> {
            for (int i = 0; i < mass.rows(); i++) {
                for (int j = 0; j < mass.rows(); j++) {
                    form.add(i, Derivative.VALUE, j, Derivative.VALUE, mass.get(i, j));
                    ShapeOperator.addDiffusion(form.times(stiffness.get(i, j)), i, j, metric);
                }
            }
        };
    }

    /** The first link also takes the spreading of a curved face. */
    private Link link(int index, ShapeOperator curvature, Complex k) {
        Complex dashpot = k.multiply(options.turn()).multiplyMinusI();
        Complex quarter = dashpot.multiply(2).reciprocal();
        DenseMatrix a = DenseMatrix.of(2, 2, (i, j) -> dashpot.multiply(i == j ? 0.5 : -0.5));
        if (index == 0) {
            a.add(0, 0, curvature.spreading(k).negate());
        }
        if (index == options.order() - 1) {
            a.add(1, 1, dashpot);
        }
        return new Link(a, DenseMatrix.of(2, 2, (i, j) -> quarter));
    }

    private static DenseMatrix kronecker(DenseMatrix outer, DenseMatrix inner) {
        int size = inner.rows();
        return DenseMatrix.of(
                outer.rows() * size,
                outer.rows() * size,
                (i, j) -> outer.get(i / size, j / size).multiply(inner.get(i % size, j % size)));
    }

    /** One link of each chain over a face, an edge or a corner. */
    private record Cell(ExtrudedEntity column, List<ShapeOperator> curvatures, int[] links) {}

    private record Link(DenseMatrix a, DenseMatrix b) {}
}
