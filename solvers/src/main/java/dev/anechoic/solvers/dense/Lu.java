package dev.anechoic.solvers.dense;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.SolverException;
import org.hipparchus.complex.Complex;

/** The LU factors of a square matrix. Rows and columns are scaled first, so mixed units do no harm. */
public final class Lu {
    private final int size;
    private final double[] rowScales;
    private final double[] columnScales;
    private final DenseMatrix factors;
    private final int[] pivots;
    private final double norm;

    private Lu(DenseMatrix matrix) {
        size = Lapack.size(matrix);
        double[] rows = new double[size];
        double[] columns = new double[size];
        int emptyLine = Lapack.call(
                "zgeequb",
                size,
                size,
                matrix.copy().data(),
                Lapack.stride(size),
                rows,
                columns,
                new double[1],
                new double[1],
                new double[1]);
        if (emptyLine != 0) {
            throw singular(matrix);
        }
        rowScales = rows;
        columnScales = columns;
        factors = Lapack.scaled(matrix, i -> rows[i], j -> columns[j]);
        norm = Lapack.oneNorm(factors);
        pivots = new int[size];
        if (Lapack.call("zgetrf", size, size, factors.data(), Lapack.stride(size), pivots) != 0) {
            throw singular(matrix);
        }
    }

    /** Factorises, or throws {@link SolverException} if the matrix is singular to working precision. */
    public static Lu of(DenseMatrix matrix) {
        Lu lu = new Lu(matrix);
        if (lu.reciprocalCondition() < Lapack.EPSILON / 2) {
            throw singular(matrix);
        }
        return lu;
    }

    /** As {@link #of}, but refuses only an exactly zero pivot: for inverse iteration and root finding. */
    public static Lu ofNearlySingular(DenseMatrix matrix) {
        return new Lu(matrix);
    }

    /** A⁻¹ B. */
    public DenseMatrix solve(DenseMatrix rightHandSides) {
        DenseMatrix x = Lapack.scaled(Lapack.withRows(size, rightHandSides), i -> rowScales[i], j -> 1);
        int stride = Lapack.stride(size);
        Lapack.run("zgetrs", 'N', size, x.columns(), factors.data(), stride, pivots, x.data(), stride);
        return Lapack.finite(Lapack.scaled(x, i -> columnScales[i], j -> 1));
    }

    public DenseMatrix inverse() {
        return solve(DenseMatrix.identity(size));
    }

    /** ln det A, with its imaginary part from -π to π. It does not overflow. */
    public Complex logDeterminant() {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < size; i++) {
            Complex pivot =
                    pivots[i] == i + 1 ? factors.get(i, i) : factors.get(i, i).negate();
            sum = sum.add(pivot.log()).subtract(Math.log(rowScales[i]) + Math.log(columnScales[i]));
        }
        return new Complex(sum.getReal(), Math.IEEEremainder(sum.getImaginary(), 2 * Math.PI));
    }

    /** An estimate of 1 / (‖A‖₁ ‖A⁻¹‖₁) for the scaled matrix: near 1 is good, near 1e-16 is singular. */
    public double reciprocalCondition() {
        double[] estimate = new double[1];
        Lapack.call("zgecon", '1', size, factors.data(), Lapack.stride(size), norm, estimate);
        return estimate[0];
    }

    private static SolverException singular(DenseMatrix matrix) {
        return new SolverException("A " + matrix + " is singular.");
    }
}
