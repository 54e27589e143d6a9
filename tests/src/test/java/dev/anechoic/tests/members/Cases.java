package dev.anechoic.tests.members;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.cli.study.Study;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Solves variants of the examples, and studies written in place. */
final class Cases {
    static final double TURN = 2 * Math.PI;

    /** L = EI = ρA = 1, between the nodes a and b. */
    static final String UNIT_BEAM = """
            mesh: {nodes: {a: [0], b: [1]}, lines: {span: [a, b]}}
            order: 1
            regions:
              span: {physics: beam, section: {type: stiffness, bending: 1, mass: 1}, method: exact}
            boundaries:
              a: {type: fixed, components: uy}
              b: {type: fixed, components: uy}
            analysis: {type: modes}
            """;

    /** L = EA = ρA = 1, between the nodes a and b. */
    static final String UNIT_ROD = """
        mesh: {nodes: {a: [0], b: [1]}, lines: {rod: [a, b]}}
        order: 1
        regions:
          rod: {physics: bar, material: {density: 1, youngs_modulus: 1, poisson_ratio: 0}, area: 1, method: exact}
        analysis: {type: modes, count: 2}
        """;

    private Cases() {}

    /** An example, such as {@code stepped-shaft/study}, with some settings. */
    static Results example(String name, String... settings) {
        return solve(Tools.root().resolve("examples/" + name + ".yaml"), settings);
    }

    static Results of(String study, String... settings) {
        try {
            Path file = Files.writeString(Files.createTempFile("study", ".yaml"), study);
            try {
                return solve(file, settings);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Results solve(Path file, String... settings) {
        return Study.read(
                        file,
                        Stream.concat(Stream.of(settings), Stream.of("outputs.field=false"))
                                .toArray(String[]::new))
                .solve();
    }

    static double[] omegas(Results results) {
        return Arrays.stream(results.table("modes").numbers("frequency_re"))
                .map(f -> TURN * f)
                .toArray();
    }

    static double[] decays(Results results) {
        return Arrays.stream(results.table("modes").numbers("frequency_im"))
                .map(f -> -TURN * f)
                .toArray();
    }

    static List<Complex> probes(Results results) {
        return results.table("probes").rows().stream()
                .map(row -> new Complex((Double) row.get(6), (Double) row.get(7)))
                .toList();
    }

    static double[] history(Results results) {
        return results.table("history").numbers("value");
    }

    static double[] numbers(String text) {
        return Stream.of(text.split(" +")).mapToDouble(Double::parseDouble).toArray();
    }

    static double[] pick(double[] all, int... places) {
        return Arrays.stream(places).mapToDouble(i -> all[i]).toArray();
    }

    static String[] and(String[] settings, String... more) {
        return Stream.concat(Stream.of(settings), Stream.of(more)).toArray(String[]::new);
    }

    /** Checks some complex modes, each given as its number and the real part and the decay of its angular frequency. */
    static void assertModes(Results results, double tolerance, String table) {
        double[] entries = numbers(table);
        for (int i = 0; i < entries.length; i += 3) {
            int index = (int) entries[i] - 1;
            assertThat(new double[] {omegas(results)[index], decays(results)[index]})
                    .as("mode %d", index + 1)
                    .containsExactly(new double[] {entries[i + 1], entries[i + 2]}, within(tolerance));
        }
    }

    static void assertClose(double[] found, double tolerance, double... expected) {
        assertThat(found).containsExactly(expected, within(tolerance));
    }

    static void assertRatios(double[] found, double tolerance, double... expected) {
        assertThat(found).hasSameSizeAs(expected);
        for (int i = 0; i < found.length; i++) {
            assertThat(found[i]).as("entry %d", i).isCloseTo(expected[i], within(tolerance * Math.abs(expected[i])));
        }
    }
}
