package dev.anechoic.boundaries.hardy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.special.Bessel;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The radial matrices against numerical integration, and one harmonic against Hankel functions. */
class RadialBasisTest {
    private static void assertRow(DenseMatrix matrix, double tolerance, double... parts) {
        for (int j = 0; j < parts.length / 2; j++) {
            assertThat(matrix.get(0, j)
                            .subtract(new Complex(parts[2 * j], parts[2 * j + 1]))
                            .norm())
                    .isLessThan(tolerance);
        }
    }

    @Test
    void givesTheWeightedIntegrals() {
        RadialBasis basis = new RadialBasis(new Complex(2), 6);
        assertRow(basis.mass(2), 1e-14, -0.125, 0.21875, 0.25, -0.15625, -0.125, -0.09375);
        assertRow(basis.stiffness(2), 1e-14, 0.5, -0.875, 0, -1.125, -0.5, -0.125);
        assertRow(basis.mass(-1), 1e-6, 0.049678, 0.229193);
    }

    @ParameterizedTest
    @CsvSource({"3, 5, 1.2e-4", "3, 10, 6.9e-7", "3, 20, 1.1e-10", "2, 5, 8.2e-5", "2, 10, 2.3e-8", "2, 20, 3.4e-12"})
    void convergesToTheHankelImpedance(int dimension, int order, double expected) {
        Complex exact = (dimension == 2
                        ? Bessel.hankelLogDerivatives(3, new Complex(2))
                        : Bessel.sphericalHankelLogDerivatives(3, new Complex(2)))
                .get(3)
                .multiply(2);
        assertThat(new HarmonicErrors(dimension, new Complex(2, 2), order)
                        .logDerivative(order, 3, 2)
                        .divide(exact)
                        .subtract(1)
                        .norm())
                .isBetween(expected / 2, expected * 2);
    }
}
