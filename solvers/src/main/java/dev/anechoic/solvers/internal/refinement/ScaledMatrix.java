package dev.anechoic.solvers.internal.refinement;

import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.SolverException;
import java.util.Arrays;

/**
 * A matrix A with diagonal scales R and C that bring the largest entry of each row and column of R A C
 * near 1. They start from the diagonal, which undoes any choice of units for the unknowns, and are
 * improved by the iteration of Ruiz, "A scaling algorithm to equilibrate both rows and columns norms
 * in matrices". A symmetric matrix has R = C.
 */
public final class ScaledMatrix {
    private final SparseMatrix original;
    private final double[] rowScales;
    private final double[] columnScales;

    /** @throws SolverException if an entry is not finite, or a row or column is zero */
    public ScaledMatrix(SparseMatrix original) {
        this.original = original;
        int size = original.size();
        rowScales = new double[size];
        boolean complete = true;
        for (int i = 0; i < size; i++) {
            int at = original.pattern().indexOf(i, i);
            double diagonal = at < 0 ? 0 : size(at);
            rowScales[i] = diagonal > 0 ? 1 / Math.sqrt(diagonal) : 0;
            complete &= diagonal > 0;
        }
        if (!complete) {
            scaleEmptyDiagonals();
        }
        columnScales = original.isSymmetric() ? rowScales : rowScales.clone();
        boolean balanced = false;
        for (int pass = 0; pass < 20 && !balanced; pass++) {
            double[] rows = new double[size];
            double[] columns = original.isSymmetric() ? rows : new double[size];
            for (int row = 0; row < size; row++) {
                findLargest(row, rows, columns);
            }
            balanced = rebalance(rowScales, rows) & (original.isSymmetric() || rebalance(columnScales, columns));
        }
    }

    public SparseMatrix original() {
        return original;
    }

    public double[] rowScales() {
        return rowScales;
    }

    public double[] columnScales() {
        return columnScales;
    }

    private double size(int at) {
        double[] imaginary = original.imaginary();
        return Math.abs(original.real()[at]) + (imaginary == null ? 0 : Math.abs(imaginary[at]));
    }

    /** An unknown with no diagonal entry, such as a multiplier, takes its scale from its neighbours. */
    private void scaleEmptyDiagonals() {
        double[] largest = new double[rowScales.length];
        original.forEach((row, column, real, imaginary) ->
                largest[row] = Math.max(largest[row], (Math.abs(real) + Math.abs(imaginary)) * rowScales[column]));
        for (int i = 0; i < largest.length; i++) {
            if (rowScales[i] == 0) {
                rowScales[i] = largest[i] > 0 ? 1 / largest[i] : 1;
            }
        }
    }

    private void findLargest(int row, double[] rows, double[] columns) {
        int[] indices = original.pattern().columns();
        int[] starts = original.pattern().rowStarts();
        double scale = rowScales[row];
        double largest = 0;
        for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
            int column = indices[at];
            double entry = size(at) * scale * columnScales[column];
            if (!(entry <= largest)) {
                if (!Double.isFinite(entry)) {
                    throw new SolverException("The matrix has an entry that is not a finite number."
                            + " Look for a material value or a frequency that is zero or infinite.");
                }
                largest = entry;
            }
            if (entry > columns[column]) {
                columns[column] = entry;
            }
        }
        rows[row] = Math.max(rows[row], largest);
    }

    /** Returns whether the scales were nearly right already. */
    private static boolean rebalance(double[] scales, double[] largest) {
        boolean balanced = true;
        for (int i = 0; i < scales.length; i++) {
            if (largest[i] == 0) {
                throw new SingularMatrixException();
            }
            balanced &= largest[i] > 0.125 && largest[i] < 8;
            scales[i] /= Math.sqrt(largest[i]);
        }
        return balanced;
    }

    /** The largest row sum of |R A C|. */
    public double norm() {
        double[] sums = new double[rowScales.length];
        original.forEach((row, column, real, imaginary) -> {
            double scale = rowScales[row] * columnScales[column];
            sums[row] += Math.abs(scale * real) + Math.abs(scale * imaginary);
        });
        return Arrays.stream(sums).max().orElse(0);
    }
}
