package dev.anechoic.solvers.internal.refinement;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.SolverException;
import java.util.Arrays;

/** Solves for a few right-hand sides, correcting the solutions in double precision until they are good. */
public final class IterativeRefinement {
    private static final double TARGET = 1e-10;
    /** The backward error that rounding alone explains. */
    private static final double ROUNDING = 2e-15;
    /** A residual above this is refused, however small the backward error. */
    private static final double WORST = 1e-3;

    private static final int STEPS = 12;
    private static final double SLOWEST_CONTRACTION = 0.3;

    private final DenseMatrix solution;
    private final ScaledMatrix matrix;
    private final DenseMatrix loads;
    private final double[] loadNorms;
    private final double[] scaledLoadNorms;
    private DenseMatrix residuals;
    private double[] scaledNorms;
    private double residual = 1;

    public IterativeRefinement(ScaledMatrix matrix, DenseMatrix loads) {
        this.matrix = matrix;
        this.loads = loads;
        solution = new DenseMatrix(loads.rows(), loads.columns());
        residuals = loads.copy();
        loadNorms = norms(residuals);
        scale(residuals, matrix.rowScales());
        scaledLoadNorms = norms(residuals);
        scaledNorms = scaledLoadNorms;
        for (double norm : loadNorms) {
            if (!Double.isFinite(norm)) {
                throw new SolverException("A right-hand side has an entry that is not a finite number.");
            }
        }
    }

    /** The largest relative residual. */
    public double residual() {
        return residual;
    }

    public DenseMatrix solution() {
        return solution;
    }

    /** The solution of one substitution, which is as good as the factors' own precision. */
    public DenseMatrix once(Factors factors) {
        correct(factors);
        return solution;
    }

    /** Returns whether the solution is as good as double precision allows. */
    public boolean run(Factors factors) {
        double error = Double.POSITIVE_INFINITY;
        for (int step = 0; step < STEPS; step++) {
            correct(factors);
            residuals = matrix.original().times(solution);
            double[] data = residuals.data();
            double[] wanted = loads.data();
            for (int i = 0; i < data.length; i++) {
                data[i] = wanted[i] - data[i];
            }
            residual = largestRatio(norms(residuals), loadNorms);
            scale(residuals, matrix.rowScales());
            scaledNorms = norms(residuals);
            double before = error;
            // The scaled residual sees the equations whose units make them look negligible.
            error = Math.max(residual, largestRatio(scaledNorms, scaledLoadNorms));
            if (error <= TARGET) {
                return true;
            }
            if (!(error < SLOWEST_CONTRACTION * before)) {
                break;
            }
        }
        return isLimitedByRounding();
    }

    /** Adds C (R A C)⁻¹ R r to the solution. Each column has length 1 meanwhile, to stay within a float's range. */
    private void correct(Factors factors) {
        double[] data = residuals.data();
        int length = 2 * loads.rows();
        for (int column = 0; column < loads.columns(); column++) {
            double factor = scaledNorms[column] > Double.MIN_NORMAL ? 1 / scaledNorms[column] : 0;
            for (int i = column * length; i < (column + 1) * length; i++) {
                data[i] *= factor;
            }
        }
        factors.solve(residuals);
        scale(residuals, matrix.columnScales());
        double[] sum = solution.data();
        for (int column = 0; column < loads.columns(); column++) {
            double factor = scaledNorms[column];
            for (int i = column * length; i < (column + 1) * length; i++) {
                sum[i] += factor * data[i];
            }
        }
    }

    private boolean isLimitedByRounding() {
        DenseMatrix scaled = solution.copy();
        scale(
                scaled,
                Arrays.stream(matrix.columnScales()).map(scale -> 1 / scale).toArray());
        double[] sizes = norms(scaled);
        double norm = matrix.norm();
        for (int column = 0; column < sizes.length; column++) {
            double allowed = Math.max(TARGET * scaledLoadNorms[column], ROUNDING * norm * sizes[column]);
            if (!(scaledNorms[column] <= Math.min(allowed, WORST * scaledLoadNorms[column]))) {
                return false;
            }
        }
        return true;
    }

    private static double largestRatio(double[] values, double[] references) {
        double largest = 0;
        for (int i = 0; i < values.length; i++) {
            largest = Math.max(largest, values[i] == 0 ? 0 : values[i] / references[i]);
        }
        return largest;
    }

    private static void scale(DenseMatrix vectors, double[] scales) {
        double[] data = vectors.data();
        for (int start = 0; start < data.length; start += 2 * scales.length) {
            for (int i = 0; i < scales.length; i++) {
                data[start + 2 * i] *= scales[i];
                data[start + 2 * i + 1] *= scales[i];
            }
        }
    }

    private static double[] norms(DenseMatrix vectors) {
        double[] norms = new double[vectors.columns()];
        int length = 2 * vectors.rows();
        for (int column = 0; column < norms.length; column++) {
            // A second pass rescues the squares that overflow or underflow.
            double plain = norm(vectors.data(), column * length, length, 1);
            double factor = plain < 1e-140 ? 1e160 : plain > 1e140 ? 1e-160 : 1;
            norms[column] = factor == 1 ? plain : norm(vectors.data(), column * length, length, factor) / factor;
        }
        return norms;
    }

    private static double norm(double[] data, int from, int length, double factor) {
        double sum = 0;
        for (int i = from; i < from + length; i++) {
            sum += (factor * data[i]) * (factor * data[i]);
        }
        return Math.sqrt(sum);
    }
}
