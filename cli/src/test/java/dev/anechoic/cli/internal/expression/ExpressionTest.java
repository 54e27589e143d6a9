package dev.anechoic.cli.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.cli.internal.tree.YamlReader;
import dev.anechoic.solvers.support.InputException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
    private static Parameters of(String yaml) {
        return new Parameters(YamlReader.parse(yaml, line -> "line " + line).entries());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.5-0.2i | 1.5 | -0.2
            1.0D+03 | 1000 | 0
            -2^2 | -4 | 0
            2^3^2 | 512 | 0
            2**-1 | 0.5 | 0
            8 / 4 / 2 - 1 - 1 | -1 | 0
            sqrt(-4) | 0 | 2
            exp(i * pi / 2) | 0 | 1
            (1 + 2j) * conj(1 + 2J) | 5 | 0
            if(half < 1, max(half, 0.7), 3) | 0.7 | 0
            abs(3 + 4i) + floor(2.5) + round(2.6) + ceil(0.1) | 11 | 0
            log10(1000) + atan2(1, 1) * 4 / pi | 4 | 0
            (-8)^(1/3) | 1 | 1.7320508075688772
            −half | -0.5 | 0
            """)
    void evaluates(String text, double real, double imaginary) {
        assertThat(of("{half: one / 2, one: 1}")
                        .value(text)
                        .subtract(new Complex(real, imaginary))
                        .norm())
                .isLessThan(1e-13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,5 | decimals with a point
            3 mm | carry no unit
            1 / 0 | not a finite number
            NaN | not a finite number
            1e999 | not a finite number
            radious | Did you mean 'radius'
            exec(1) | Unknown function
            System.exit(1) | Cannot read
            max(1) | takes 2 arguments
            (1 | expected ')'
            loop | in a circle
            """)
    void refuses(String text, String words) {
        assertThatThrownBy(() -> of("{radius: 1, loop: again + 1, again: loop}").value(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void refusesWhatWouldExhaustTheStackOrNeverEnd() {
        assertThatThrownBy(() -> of("{}").value("(".repeat(100_000))).hasMessageContaining("nested");
        String doubling = IntStream.range(1, 18)
                .mapToObj(i -> "p" + i + ": p" + (i - 1) + " * p" + (i - 1))
                .collect(Collectors.joining("\n", "p0: x\n", ""));
        assertThatThrownBy(() -> of(doubling).parse("p17", List.of("x"))).hasMessageContaining("operations");
    }
}
