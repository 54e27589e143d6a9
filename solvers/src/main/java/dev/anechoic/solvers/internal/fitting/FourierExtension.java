package dev.anechoic.solvers.internal.fitting;

import dev.anechoic.solvers.dense.LeastSquares;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Require;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A smooth function through samples at equal steps: a trigonometric sum of twice the interval's period, fitted on the
 * interval alone, so that it has neither Gibbs's nor Runge's oscillations.
 */
public final class FourierExtension implements DoubleUnaryOperator {
    private final DenseMatrix coefficients;

    /** Fits half as many terms as there are samples, which run from 0 to 1 with both ends. */
    public FourierExtension(double... samples) {
        Require.between("samples", samples.length, 6, 2000);
        int terms = (samples.length / 2 - 1) | 1;
        // The fit is ill-conditioned by design, and the cut-off keeps its coefficients in bounds.
        coefficients = LeastSquares.solve(
                DenseMatrix.of(samples.length, terms, (i, k) -> new Complex(term(k, i / (samples.length - 1.0)))),
                DenseMatrix.of(samples.length, 1, (i, j) -> new Complex(samples[i])),
                1e-14);
    }

    @Override
    public double applyAsDouble(double share) {
        return IntStream.range(0, coefficients.rows())
                .mapToDouble(k -> coefficients.real(k, 0) * term(k, share))
                .sum();
    }

    private static double term(int index, double share) {
        int waves = (index + 1) / 2;
        double phase = waves * Math.PI * (share - 0.5);
        return index % 2 == 0 ? Math.cos(phase) : Math.sin(phase);
    }
}
