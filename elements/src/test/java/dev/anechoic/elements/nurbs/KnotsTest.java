package dev.anechoic.elements.nurbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.Bases;
import dev.anechoic.elements.internal.spline.SpanBasis;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** B-splines on uneven knots. */
class KnotsTest {
    private static Knots uneven(int degree) {
        return Knots.between(degree, 0, 0.2, 0.9, 1.3, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6})
    void eachSpanIsABasis(int degree) {
        for (int span = 0; span < uneven(degree).spanCount(); span++) {
            Bases.assertPartitionOfUnity(SpanBasis.of(uneven(degree), span));
            Bases.assertGradients(SpanBasis.of(uneven(degree), span));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6})
    void theGrevilleAbscissaeReproduceTheParameter(int degree) {
        Knots knots = uneven(degree).inserted(2);
        for (double x : new double[] {0.05, 0.5, 1, 1.7, 2.9}) {
            int span = knots.spanOf(x);
            double[] values = knots.evaluate(span, x, 0)[0];
            assertThat(IntStream.rangeClosed(0, degree)
                            .mapToDouble(a -> values[a] * knots.greville(knots.firstFunction(span) + a))
                            .sum())
                    .isCloseTo(x, within(1e-13));
        }
    }

    @Test
    void oneSpanGivesBernsteinsPolynomials() {
        assertThat(Knots.between(3, 0, 1).evaluate(0, 0.25, 0)[0])
                .containsExactly(new double[] {27 / 64.0, 27 / 64.0, 9 / 64.0, 1 / 64.0}, within(1e-15));
    }

    @Test
    void aCubicHasTwoContinuousDerivatives() {
        double[][] left = uneven(3).evaluate(1, 0.9, 2);
        double[][] right = uneven(3).evaluate(2, 0.9, 2);
        for (int i = 0; i < 9; i++) {
            assertThat(left[i / 3][i % 3 + 1]).isCloseTo(right[i / 3][i % 3], within(1e-12));
        }
    }
}
