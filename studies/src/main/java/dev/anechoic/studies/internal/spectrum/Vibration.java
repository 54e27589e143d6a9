package dev.anechoic.studies.internal.spectrum;

import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * One free vibration.
 *
 * @param omega its angular frequency, with a negative imaginary part if it dies away
 * @param shape one column over the unknowns of the matrices that it came from
 */
public record Vibration(Complex omega, DenseMatrix shape, double residual) {
    /** From pairs whose values are angular frequencies. */
    static List<Vibration> allOf(Eigenpairs pairs) {
        return allOf(pairs, UnaryOperator.identity());
    }

    static List<Vibration> allOf(Eigenpairs pairs, UnaryOperator<Complex> omega) {
        return IntStream.range(0, pairs.size())
                .mapToObj(i -> new Vibration(
                        omega.apply(pairs.values().get(i)),
                        pairs.vectors().column(i),
                        pairs.residuals().get(i)))
                .toList();
    }
}
