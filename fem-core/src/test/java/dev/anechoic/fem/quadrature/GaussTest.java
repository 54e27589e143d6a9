package dev.anechoic.fem.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.fem.mesh.Shape;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules integrate monomials exactly. */
class GaussTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 9})
    void aTetrahedronsRuleIsExactToItsDegree(int count) {
        int a = count;
        int b = (count - 1) / 2;
        int c = count - 1 - b;
        double exact = factorial(a) * factorial(b) * factorial(c) / factorial(a + b + c + 3);
        assertThat(integral(Shape.TETRAHEDRON, count, a, b, c)).isCloseTo(exact, withinPercentage(1e-10));
    }

    @Test
    void productsAndPyramidsAreExact() {
        assertThat(integral(Shape.HEXAHEDRON, 3, 5, 4, 5)).isCloseTo(1.0 / 180, withinPercentage(1e-10));
        assertThat(integral(Shape.PRISM, 2, 1, 2, 3)).isCloseTo(2.0 / 120 / 4, withinPercentage(1e-10));
        assertThat(integral(Shape.PYRAMID, 2, 1, 1, 1)).isCloseTo(1.0 / 120, withinPercentage(1e-10));
    }

    private static double integral(Shape shape, int count, int a, int b, int c) {
        QuadratureRule rule = Gauss.rule(shape, count);
        return IntStream.range(0, rule.size())
                .mapToDouble(q -> rule.weight(q)
                        * Math.pow(rule.point(q)[0], a)
                        * Math.pow(rule.point(q)[1], b)
                        * Math.pow(rule.point(q)[2], c))
                .sum();
    }

    private static double factorial(int n) {
        return n < 2 ? 1 : n * factorial(n - 1);
    }
}
