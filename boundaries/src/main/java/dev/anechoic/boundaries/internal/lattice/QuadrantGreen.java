package dev.anechoic.boundaries.internal.lattice;

import dev.anechoic.solvers.dense.LeastSquares;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import org.hipparchus.complex.Complex;

/**
 * The response of a lattice with two mirror lines, from one quadrant (Boroomand and Mossaiby, "Discrete Green's
 * functions for unbounded domains using finite element method"). Bloch waves are fitted to the conditions on the
 * quadrant's edges. Their factors are sampled on the rim of the admissible region: inside it, no wave of a lossless
 * medium both decays and travels outwards along both axes.
 */
public final class QuadrantGreen {
    private final PlaneCell cell;
    private final List<Wave> waves = new ArrayList<>();
    private final int length;

    /**
     * @param length the cells along each edge on which the conditions are met; trust half of it
     * @param samples the factors taken on each part of the rim
     */
    public QuadrantGreen(PlaneCell cell, int length, int samples) {
        this.cell = cell;
        this.length = length;
        for (int axis = 0; axis < 2; axis++) {
            for (int j = 0; j < samples; j++) {
                double angle = Math.PI * (j + 0.5) / samples;
                collect(axis, new Complex(Math.cos(angle), Math.sin(angle)));
                collect(axis, new Complex(Math.cos(angle)));
            }
        }
    }

    /**
     * The classes of the cell at (m, n), both not negative, under a unit load on the full plane.
     *
     * @param load a class at the origin
     * @param odd the classes that are odd in both mirrors, and so vanish on the edges
     */
    public BiFunction<Integer, Integer, DenseMatrix> response(int load, IntPredicate odd) {
        List<Row> rows = new ArrayList<>();
        for (int along = 0; along < 2; along++) {
            for (int step = 0; step <= length; step++) {
                for (int owner : cell.faceClasses(1 - along)) {
                    if (along == 0 || step > 0 || Arrays.binarySearch(cell.faceClasses(1), owner) < 0) {
                        rows.add(new Row(along, step, owner));
                    }
                }
            }
        }
        double unit = cell.matrix().norm() / cell.matrix().rows();
        DenseMatrix conditions = DenseMatrix.of(
                rows.size(),
                waves.size(),
                (i, j) -> odd.test(rows.get(i).owner)
                        ? value(rows.get(i), waves.get(j))
                        : force(rows.get(i), waves.get(j)).divide(unit));
        DenseMatrix quarter = new DenseMatrix(rows.size(), 1);
        quarter.set(rows.indexOf(new Row(0, 0, load)), 0, 0.25 / unit, 0);
        DenseMatrix amplitudes = LeastSquares.solve(conditions, quarter, 1e-12);
        return (m, n) -> {
            DenseMatrix sum = new DenseMatrix(cell.tiling().count(), 1);
            for (int j = 0; j < waves.size(); j++) {
                sum.add(
                        amplitudes.get(j, 0).multiply(Tiling.phase(new int[] {m, n}, waves.get(j).factors)),
                        waves.get(j).shape);
            }
            return sum;
        };
    }

    private void collect(int axis, Complex sideways) {
        Period chain = cell.chain(axis, sideways);
        int[] order = cell.classesAcross(axis);
        for (int root = 0; root < chain.roots().values().size(); root++) {
            Complex factor = chain.roots().values().get(root);
            if (Period.travels(factor) ? factor.getImaginary() > 0 : factor.norm() < 1) {
                DenseMatrix face = chain.roots().vectors().column(root);
                DenseMatrix sides = chain.inner(face, face.times(factor));
                DenseMatrix shape = new DenseMatrix(order.length, 1);
                for (int i = 0; i < order.length; i++) {
                    shape.set(order[i], 0, i < face.rows() ? face.get(i, 0) : sides.get(i - face.rows(), 0));
                }
                Complex[] factors = axis == 0 ? new Complex[] {factor, sideways} : new Complex[] {sideways, factor};
                DenseMatrix normalised = shape.times(1 / shape.norm());
                waves.add(new Wave(
                        factors, normalised, cell.matrix().times(cell.tiling().unfold(normalised, factors))));
            }
        }
    }

    private static Complex value(Row row, Wave wave) {
        return wave.shape.get(row.owner, 0).multiply(Tiling.phase(new int[] {row.step}, wave.factors[row.along]));
    }

    /** The sum over those of the quadrant's cells that hold the node. */
    private Complex force(Row row, Wave wave) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < cell.tiling().size(); i++) {
            int[] shift = cell.tiling().shift(i);
            if (cell.tiling().classOf(i) == row.owner && shift[1 - row.along] == 0 && shift[row.along] <= row.step) {
                sum = sum.add(wave.forces
                        .get(i, 0)
                        .multiply(Tiling.phase(new int[] {row.step - shift[row.along]}, wave.factors[row.along])));
            }
        }
        return sum;
    }

    private record Wave(Complex[] factors, DenseMatrix shape, DenseMatrix forces) {}

    /** A class in a cell so many steps along one edge. */
    private record Row(int along, int step, int owner) {}
}
