package dev.anechoic.solvers.dense;

import dev.anechoic.solvers.matrix.DenseMatrix;
import org.hipparchus.complex.Complex;

/** exp(A) by balancing, scaling and squaring (Higham, "The scaling and squaring method for the matrix exponential revisited"). */
public final class MatrixExponential {
    private static final int DEGREE = 13;

    /** The norm up to which the Padé approximant of that degree is exact to rounding. */
    private static final double REACH = 5.37;

    private MatrixExponential() {}

    /** The exponential of a square matrix; a {@link SolverException} if it overflows. */
    public static DenseMatrix of(DenseMatrix matrix) {
        int n = Lapack.size(matrix);
        DenseMatrix balanced = matrix.copy();
        double[] scales = new double[n];
        Lapack.run("zgebal", 'S', n, balanced.data(), Lapack.stride(n), new int[1], new int[1], scales);
        int squarings = Math.max(0, Math.getExponent(Lapack.oneNorm(balanced) / REACH) + 1);
        DenseMatrix exponential = pade(balanced.times(Math.scalb(1.0, -squarings)));
        for (int i = 0; i < squarings; i++) {
            exponential = Lapack.finite(exponential.times(exponential));
        }
        return Lapack.finite(Lapack.scaled(exponential, i -> scales[i], j -> 1 / scales[j]));
    }

    /** p(-A)⁻¹ p(A), from the even and odd parts of p. */
    private static DenseMatrix pade(DenseMatrix a) {
        DenseMatrix square = a.times(a);
        DenseMatrix power = DenseMatrix.identity(a.rows());
        DenseMatrix even = new DenseMatrix(a.rows(), a.rows());
        DenseMatrix odd = even.copy();
        double coefficient = 1;
        for (int k = 0; k <= DEGREE; k++) {
            if (k > 0 && k % 2 == 0) {
                power = power.times(square);
            }
            (k % 2 == 0 ? even : odd).add(new Complex(coefficient), power);
            coefficient *= (DEGREE - k) / ((2.0 * DEGREE - k) * (k + 1));
        }
        odd = a.times(odd);
        return Lu.ofNearlySingular(even.minus(odd)).solve(even.plus(odd));
    }
}
