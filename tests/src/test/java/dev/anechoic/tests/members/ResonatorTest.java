package dev.anechoic.tests.members;

import static dev.anechoic.tests.members.Cases.TURN;
import static dev.anechoic.tests.members.Cases.and;
import static dev.anechoic.tests.members.Cases.assertClose;
import static dev.anechoic.tests.members.Cases.assertModes;
import static dev.anechoic.tests.members.Cases.assertRatios;
import static dev.anechoic.tests.members.Cases.history;
import static dev.anechoic.tests.members.Cases.numbers;
import static dev.anechoic.tests.members.Cases.omegas;
import static dev.anechoic.tests.members.Cases.pick;
import static dev.anechoic.tests.members.Cases.probes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.tests.support.Near;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Locally resonant beams and plates, against the cases of Russillo and others. */
class ResonatorTest {
    private static final String TWO_MASSES =
            "attachments.0.chain=[{mass: 0.0047, stiffness: 26723.94, damping: 0.1}, {mass: 0.019, stiffness: 26723.94, damping: 0.226}]";
    private static final String[] SMEARED = {
        "attachments=",
        "mesh.divisions=1",
        "regions.beam.resonators={spacing: 0.01, chain: {mass: 0.00117, stiffness: 14831.48, damping: 0.05}}"
    };
    private static final String TIP = "outputs.probes={points: [[0.3]], quantities: uy}";

    private static Results beam(String... settings) {
        return Cases.example("resonant-beam/study", settings);
    }

    private static Results plate(String... settings) {
        return Cases.example("resonant-plate/study", settings);
    }

    private static long countBelow(Results results, double omega) {
        return Arrays.stream(omegas(results)).filter(each -> each < omega).count();
    }

    /** One exact bay, repeated without end and without its dashpots, has a travelling wave on just one side of each edge. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [{mass: 0.00117, stiffness: 14831.48}]                                   | 565.719 788.313
            [{mass: 0.0047, stiffness: 26723.94}, {mass: 0.019, stiffness: 26723.94}] | 129.076 376.249 553.322 850.382
            """)
    void theBeamHasItsBandGaps(String chain, String published) {
        double[] edges = numbers(published);
        for (int i = 0; i < 2 * edges.length; i++) {
            Table waves = beam(
                            "mesh={nodes: {root: [0], tip: [0.01]}, lines: {beam: [root, tip]}}",
                            "boundaries=",
                            "attachments.0.repeat=",
                            "attachments.0.chain=" + chain,
                            "analysis={type: dispersion, lattice: [[0.01]], frequencies: "
                                    + (edges[i / 2] + (i % 2 == 0 ? -0.01 : 0.01)) + "}")
                    .table("dispersion");
            assertThat(Arrays.stream(waves.numbers("k_im")).anyMatch(decay -> Math.abs(decay) < 1e-4))
                    .as("side %d", i)
                    .isEqualTo(i % 4 == 0 || i % 4 == 3);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "false, 6.420373e-5 1.4045e-9 4.554995e-6 2.240520e-7 1.857735e-5 3.218389e-6, 1.938487 0.01960848 0.3624736",
        "true, 6.322590e-5 1.2966e-9 5.338250e-6 2.530111e-7 2.577695e-5 5.896843e-6, 1.909138 0.02292144 0.4979496"
    })
    void theBeamUnderAForceAndOnAMovingSupport(boolean smeared, String receptances, String transmittances) {
        String[] common =
                and(smeared ? SMEARED : new String[0], TIP, "analysis={type: harmonic, frequencies: [100, 650, 780]}");
        List<Complex> forced = probes(beam(and(common, "sources={type: force, group: tip, value: [0, 1]}")));
        IntStream.range(0, 3)
                .forEach(i -> Near.relative(
                        forced.get(i), numbers(receptances)[2 * i], numbers(receptances)[2 * i + 1], 1e-5));
        assertRatios(
                probes(beam(and(common, "boundaries.root={type: displacement, uy: 1, rz: 0}"))).stream()
                        .mapToDouble(Complex::norm)
                        .toArray(),
                1e-5,
                numbers(transmittances));
    }

    @Test
    void smearedResonatorsHaveTheirModesBelowTheCrowd() {
        assertModes(
                beam(and(SMEARED, "analysis={type: modes, near: 260, radius: 150}")),
                0.01,
                "1 977.254 0.063  2 2517.505 4.214");
    }

    @Test
    @Tag("validation")
    void all131ComplexModesOfTheBeamGiveItsImpulseResponse() {
        Results results = beam(
                TIP,
                "analysis={type: modal_transient, end: 5e-3, step: 1e-3, modes: 131, frequencies: 650}",
                "sources={type: force, group: tip, value: [0, 1], signal: impulse}");
        Table modes = results.table("residues");
        assertClose(
                Arrays.stream(pick(modes.numbers("frequency_re"), 29, 30, 43, 64, 130))
                        .map(f -> TURN * f)
                        .toArray(),
                0.01,
                3554.439,
                5094.551,
                41615.636,
                102800.655,
                299651.794);
        assertClose(
                Arrays.stream(pick(modes.numbers("frequency_im"), 43, 64, 112, 130))
                        .map(f -> -TURN * f)
                        .toArray(),
                0.01,
                8.516,
                2.539,
                20.698,
                17.409);
        // The paper's g V is i times the conjugate of a residue.
        Near.relative(new Complex(modes.numbers("im")[0], modes.numbers("re")[0]), 4.2145e-6, -1.589413e-2, 1e-4);
        assertRatios(pick(history(results), 1, 5), 1e-4, 2.49557e-2, -3.86585e-2);
        Near.relative(probes(results).get(0), 4.498460e-6, 2.240519e-7, 1e-4);
    }

    @Test
    void theBeamHasNoModeBetweenThe131stAnd300000RadiansASecond() {
        assertClose(
                omegas(beam("analysis={type: modes, near: 299830 / (2 * pi), radius: 185 / (2 * pi)}")),
                0.01,
                299651.794);
    }

    @Test
    @Tag("validation")
    void chainsOfTwoMassesMakeTwoClustersAmong161Modes() {
        Results results = beam("analysis.count=162", TWO_MASSES);
        assertModes(
                results,
                0.01,
                "1 286.280 0.027  2 620.619 0.632  30 811.003 1.904  31 2466.989 23.532  61 5537.644 58.228  161 299665.134 35.609");
        assertThat(omegas(results)[138]).isCloseTo(233798.678, within(0.01));
        assertThat(Arrays.stream(omegas(results)).filter(omega -> Math.abs(omega - 3476.357) < 0.01))
                .isNotEmpty();
        assertThat(countBelow(results, 3600)).isEqualTo(60);
        assertThat(countBelow(results, 3e5)).isEqualTo(161);
    }

    @Test
    @Tag("validation")
    void thePlateHas150ModesBelow70000RadiansASecond() {
        Results results = plate("analysis={type: modes, count: 151}");
        assertModes(
                results,
                2e-3,
                "1 609.9453 0.9052  63 618.0297 0.9548  64 1608.6702 6.3822  126 1618.0175 6.5450  127 3863.7283 1.5015  128 9497.9965 1.3164"
                        + "  129 9497.9965 1.3164  130 15158.2776 1.2963  137 33988.4491 1.2807  146 60200.5043 1.2701  149 69517.7672 1.2667  150 69517.7672 1.2667");
        assertThat(countBelow(results, 1620) - countBelow(results, 1600)).isEqualTo(63);
        assertThat(countBelow(results, 7e4)).isEqualTo(150);
    }

    @ParameterizedTest
    @Tag("validation")
    @CsvSource({
        "regions.domain.rotary_inertia=false, 3865.7077, 1.5028",
        "regions.domain.harmonics=81, 609.9444, 0.9052",
        "boundaries=, 588.0687, 0.7741",
        "boundaries=, 2026.8545, 2.8364",
        "boundaries=, 3160.3272, 1.0969"
    })
    void variantsOfThePlateHaveTheirOwnModes(String setting, double omega, double decay) {
        assertModes(
                plate(
                        setting,
                        "analysis={type: modes, near: " + omega / TURN + ", radius: " + 1.5 * decay / TURN + "}"),
                2e-3,
                "1 " + omega + " " + decay);
    }

    @Test
    void thePlateUnderAForceAndWithFreeEdges() {
        String[] forced = {
            "analysis={type: harmonic, frequencies: [50, 100, 260, 500]}",
            "sources={type: force, at: [0.025, 0.1], value: 1}",
            "outputs.probes={points: [[0.025, 0.1], [0.175, 0.1]], quantities: uz}"
        };
        List<Complex> held = probes(plate(forced));
        double[] driven = {
            6.143350e-8, 1.49e-13, 4.767141e-8, 8.18022e-10, 5.390474e-8, 3.444828e-9, 1.108629e-7, 1.55553e-10
        };
        IntStream.of(0, 2, 4, 6).forEach(i -> Near.relative(held.get(i), driven[i], driven[i + 1], 1e-5));
        assertRatios(transmittances(held), 1e-5, 0.2719030, 0.1326286, 0.2019704, 0.5661915);
        assertRatios(
                transmittances(probes(plate(and(forced, "boundaries=")))),
                1e-5,
                0.3071159,
                0.009944448,
                0.1100157,
                1.022050);
        assertClose(
                omegas(plate("boundaries=", "attachments=", "analysis={type: modes, count: 2}")),
                2e-3,
                1850.2842,
                3098.7122);
    }

    private static double[] transmittances(List<Complex> pairs) {
        return IntStream.range(0, pairs.size() / 2)
                .mapToDouble(i -> pairs.get(2 * i + 1).divide(pairs.get(2 * i)).norm())
                .toArray();
    }

    /** Navier's series gives 0.00406235 q a⁴ / D at the middle of a square. */
    @Test
    void aStripUnderPressure() {
        Results results = plate(
                "analysis=static",
                "mesh.divisions=[1, 1]",
                "attachments=",
                "regions.domain.harmonics=21",
                "sources={type: traction, group: domain, value: 1}",
                "outputs.probes={points: [[0.1, 0.1]], quantities: uz}");
        Near.relative(probes(results).get(0), 0.00406235 * Math.pow(0.2, 4) / (2e11 * 1.25e-7 / 12 / 0.91), 0, 1e-5);
    }
}
