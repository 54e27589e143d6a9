package dev.anechoic.solvers.iterative;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The Gauss-Seidel method as a smoother. */
public final class GaussSeidel {
    private GaussSeidel() {}

    /** A sweep forwards from zero and one back, (D + U)⁻¹ D (D + L)⁻¹ b, for one vector. */
    public static DenseMatrix symmetric(SparseMatrix matrix, DenseMatrix load) {
        DenseMatrix answer = load.copy();
        double[] x = answer.data();
        int[] starts = matrix.pattern().rowStarts();
        int[] columns = matrix.pattern().columns();
        double[] real = matrix.real();
        double[] imaginary = Objects.requireNonNullElseGet(matrix.imaginary(), () -> new double[real.length]);
        int[] diagonals = IntStream.range(0, matrix.size())
                .map(row -> matrix.pattern().indexOf(row, row))
                .toArray();
        IntFunction<Complex> pivot =
                row -> diagonals[row] < 0 ? Complex.ZERO : new Complex(real[diagonals[row]], imaginary[diagonals[row]]);
        for (int row = 0; row < diagonals.length; row++) {
            Complex sum = answer.get(row, 0).subtract(sum(real, imaginary, columns, starts[row], diagonals[row], x));
            answer.set(row, 0, over(sum, pivot.apply(row)));
            // A symmetric matrix stores L as the rows of U.
            for (int at = diagonals[row] + 1; matrix.isSymmetric() && at > 0 && at < starts[row + 1]; at++) {
                x[2 * columns[at]] -= real[at] * x[2 * row] - imaginary[at] * x[2 * row + 1];
                x[2 * columns[at] + 1] -= real[at] * x[2 * row + 1] + imaginary[at] * x[2 * row];
            }
        }
        for (int row = diagonals.length - 1; row >= 0; row--) {
            if (diagonals[row] >= 0) {
                answer.add(
                        row,
                        0,
                        over(sum(real, imaginary, columns, diagonals[row] + 1, starts[row + 1], x), pivot.apply(row))
                                .negate());
            }
        }
        return answer;
    }

    private static Complex sum(double[] real, double[] imaginary, int[] columns, int from, int to, double[] x) {
        double re = 0;
        double im = 0;
        for (int at = from; at < to; at++) {
            re += real[at] * x[2 * columns[at]] - imaginary[at] * x[2 * columns[at] + 1];
            im += real[at] * x[2 * columns[at] + 1] + imaginary[at] * x[2 * columns[at]];
        }
        return new Complex(re, im);
    }

    /** A row with no diagonal is left alone. */
    private static Complex over(Complex value, Complex pivot) {
        return pivot.isZero() ? Complex.ZERO : value.divide(pivot);
    }
}
