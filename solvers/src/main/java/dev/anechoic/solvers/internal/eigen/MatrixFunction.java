package dev.anechoic.solvers.internal.eigen;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A sparse matrix Z(ω) of one pattern that is analytic in ω, apart from poles. */
public interface MatrixFunction {
    SparseMatrix at(Complex omega);

    /** How many poles it has between zero and the real part of a frequency. */
    default int polesBelow(Complex omega) {
        return 0;
    }

    /** dZ/dω, by a central difference whose step is a share of ω. */
    default SparseMatrix slope(Complex omega, double share) {
        double step = share * omega.norm();
        SparseMatrix change = SparseMatrix.sum(
                List.of(Complex.ONE, Complex.MINUS_ONE), List.of(at(omega.add(step)), at(omega.subtract(step))));
        return SparseMatrix.sum(List.of(new Complex(0.5 / step)), List.of(change));
    }

    default SparseMatrix slope(Complex omega) {
        return slope(omega, 1e-6);
    }

    /** ‖Z x‖ over ‖ |Z| |x| ‖, with each row scaled by the root of its size. */
    static double residual(SparseMatrix matrix, DenseMatrix vector) {
        double[] sizes = new double[matrix.size()];
        double[] diagonal = new double[matrix.size()];
        matrix.forEach((row, column, real, imaginary) -> {
            double entry = Math.abs(real) + Math.abs(imaginary);
            sizes[row] += entry * (Math.abs(vector.real(column, 0)) + Math.abs(vector.imaginary(column, 0)));
            diagonal[row] += row == column ? entry : 0;
        });
        IntToDoubleFunction scale = row -> diagonal[row] > 0 ? 1 / Math.sqrt(diagonal[row]) : 0;
        double total = Math.sqrt(IntStream.range(0, sizes.length)
                .mapToDouble(row -> Math.pow(sizes[row] * scale.applyAsDouble(row), 2))
                .sum());
        return total == 0 ? 0 : matrix.times(vector).scaleRows(scale).norm() / total;
    }
}
