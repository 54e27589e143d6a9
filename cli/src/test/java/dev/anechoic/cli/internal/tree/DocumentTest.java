package dev.anechoic.cli.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.solvers.support.InputException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentTest {
    private static Node parse(String text) {
        return YamlReader.parse(text, line -> "line " + line);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {a: [1, 2]} | a.1=5 | {a: [1, 5]}
            {a: [{b: 1}]} | a[0].b=[2, 3] | {a: [{b: [2, 3]}]}
            {a: [1]} | a.1=2 | {a: [1, 2]}
            {a: {patch1.umin: {b: 1}}} | a.patch1.umin.b=2 | {a: {patch1.umin: {b: 2}}}
            {mesh: a.msh} | mesh.scale=0.001 | {mesh: {file: a.msh, scale: 0.001}}
            {solver: mumps} | solver.low_rank=true | {solver: {type: mumps, low_rank: true}}
            {a: 1, b: 2} | a= | {b: 2}
            {A: 1} | a=2 | {A: 2}
            """)
    void settingsChangeOneValue(String before, String setting, String after) {
        assertThat(Overrides.apply(parse(before), setting).plain())
                .isEqualTo(parse(after).plain());
    }

    @Test
    void aliasesAndMergesAreWrittenOut() {
        assertThat(parse("a: &x {b: 1, c: 2}\nd: {<<: *x, c: 3}").plain())
                .isEqualTo(parse("{a: {b: 1, c: 2}, d: {b: 1, c: 3}}").plain());
    }

    @Test
    void aFaultIsGivenItsLine() {
        InputException fault = new InputException("Bad.").under("a", "1", "b");
        assertThat(parse("a:\n  - b: 1\n  - c: 2\n    b: 3").locate(fault)).hasMessage("line 4: a.1.b: Bad.");
    }

    @Test
    void bombsAreRefused() {
        String laughs = IntStream.range(1, 30)
                .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]")
                .collect(Collectors.joining("\n", "a0: &a0 ha\n", ""));
        String chain = IntStream.range(1, 400)
                .mapToObj(i -> "a" + i + ": &a" + i + " [*a" + (i - 1) + "]")
                .collect(Collectors.joining("\n", "a0: &a0 ha\n", ""));
        for (String bomb : List.of(laughs, chain, "[".repeat(50_000))) {
            assertThatThrownBy(() -> parse(bomb))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("A study may hold");
        }
        assertThatThrownBy(() -> parse("&a [*a]")).hasMessageContaining("no anchor");
    }
}
