package dev.anechoic.solvers.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;

class LegendreTest {
    @Test
    void lowDegreesMatchTheirClosedForms() {
        double x = 0.3;
        assertThat(Legendre.polynomials(3, x).value(3)).isCloseTo(2.5 * x * x * x - 1.5 * x, within(1e-15));
        assertThat(Legendre.polynomials(3, x).derivative(3)).isCloseTo(7.5 * x * x - 1.5, within(1e-15));
        assertThat(Legendre.sphericalHarmonics(2, 2, 3, 6)[4])
                .isCloseTo(Math.sqrt(15 / (4 * Math.PI)) * 6 / 49, within(1e-15));
    }

    @Test
    void associatedFunctionsHaveUnitNorm() {
        var rule = new GaussIntegratorFactory().legendre(24);
        assertThat(rule.integrate(x -> Math.pow(Legendre.normalised(20, 7, x)[20], 2)))
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void harmonicsObeyTheAdditionTheorem() {
        int l = 150;
        double[] first = Legendre.sphericalHarmonics(l, 2, 3, 6);
        double[] second = Legendre.sphericalHarmonics(l, -1, 2, -2);
        double sum = IntStream.range(l * l, first.length)
                .mapToDouble(i -> first[i] * second[i])
                .sum();
        assertThat(sum)
                .isCloseTo(
                        (2 * l + 1)
                                / (4 * Math.PI)
                                * Legendre.polynomials(l, -8.0 / 21).value(l),
                        within(1e-12));
    }
}
