package dev.anechoic.tests.members;

import static dev.anechoic.tests.members.Cases.TURN;
import static dev.anechoic.tests.members.Cases.assertNear;
import static dev.anechoic.tests.members.Cases.assertRatios;
import static dev.anechoic.tests.members.Cases.omegas;
import static dev.anechoic.tests.members.Cases.probes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cones, pipes, and resonant beams and plates, against the cases of Zhou and Lei, Finnveden, and Russillo and others. */
class ShellAndResonatorTest {
    private static final String STEPPED =
            "mesh={nodes: {small: [100 - 50 * sin(angle), -50], joint: [100 - 50 * sin(angle), 0], large: [100, 50 * cos(angle)]}, lines: {wall: [large, joint, small]}}";
    private static final String[] PLAIN_PIPE = {
        "mesh={nodes: {driven: [0.3, 0], beyond: [0.3, 1]}, lines: {wall: [driven, beyond]}}",
        "regions.flange=",
        "outputs.probes.points=[[0.3, 0]]"
    };

    private static double[] numbers(String text) {
        return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    private static Results pipe(String... settings) {
        return Cases.example(
                "flanged-pipe/study",
                Stream.concat(Stream.of(PLAIN_PIPE), Stream.of(settings)).toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource({
        "false, 3, 0.80189 2.13616 2.96034 3.40792 3.84744",
        "false, 7, 0.6705 1.1630 2.0346 2.8522 3.6333",
        "true, 5, 0.7422 0.9080 2.3099 3.0538 3.6750",
        "true, 8, 0.8616 1.2420 1.9027 2.7190 3.5936"
    })
    void conesAndSteppedShellsVibrate(boolean stepped, int harmonic, String expected) {
        assertThat(omegas(Cases.example(
                        "conical-shell/study", stepped ? STEPPED : "order=1", "regions.wall.harmonics=" + harmonic)))
                .containsExactly(numbers(expected), within(3e-4));
    }

    @Test
    void aConeUnderPressureHasItsEdgeLayer() {
        List<Complex> found = probes(
                Cases.example(
                        "conical-shell/study",
                        "regions.wall.harmonics=0",
                        "analysis=static",
                        "sources={type: traction, group: wall, pressure: -100}",
                        "outputs.probes={points: [[100 - 100 * sin(angle), 0], [100 - 50 * sin(angle), 50 * cos(angle)], [100, 100 * cos(angle)]], quantities: [normal_displacement, hoop_force, meridional_force, meridional_moment]}"));
        assertRatios(
                IntStream.of(0, 4, 5, 10, 11)
                        .mapToDouble(i -> found.get(i).getReal())
                        .toArray(),
                5e-4,
                6.73409,
                8.23805,
                9254.26,
                1479.28,
                -2871.61);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.5, 12, 0.517617 0.845098 3.495723",
        "5, 0.5, 12, 6.234252",
        "1, 1, 6, 0.877228 1.708111 11.953702",
        "2, 2, 6, 0.902849 2.729275 5.650699 19.149034",
        "2, 2, 12, 0.903658 2.729294 5.650702 19.159984"
    })
    void aLosslessPipeHasTheWavesOfTheBesselSolution(int harmonic, double frequency, int terms, String expected) {
        Table waves = pipe(
                        "materials.steel.loss_factor=0",
                        "materials.water.loss_factor=0",
                        "parameters.n=" + harmonic,
                        "regions.wall.fluid_terms=" + terms,
                        "analysis={type: member_waves, frequencies: " + frequency * 5196 / Math.sqrt(0.91) / 0.3 / TURN
                                + "}")
                .table("dispersion");
        assertRatios(
                waves.rows().stream()
                        .filter(row -> (Double) row.get(3) == 0)
                        .mapToDouble(row -> 0.3 * Math.abs((Double) row.get(2)))
                        .sorted()
                        .toArray(),
                1e-5,
                numbers(expected));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 2.42937e-9, -2.159290e-7",
        "1, 1.648743e-6, 9.41975e-7",
        "2, 5.865859e-6, 4.716043e-6",
        "3, 2.48952e-7, -2.132685e-5"
    })
    void anEndlessPipeAndOneOf40000KilometresHaveTheSameMobility(int harmonic, double real, double imaginary) {
        assertNear(
                probes(pipe("parameters.n=" + harmonic)).get(0).multiply(new Complex(0, -60 * TURN)),
                real,
                imaginary,
                1e-4);
        assertNear(
                probes(
                                pipe(
                                        "parameters.n=" + harmonic,
                                        "exterior=",
                                        "mesh={nodes: {a: [0.3, -2e7], driven: [0.3, 0], b: [0.3, 2e7]}, lines: {wall: [a, driven, b]}}"))
                        .get(0)
                        .multiply(new Complex(0, -60 * TURN)),
                real,
                imaginary,
                1e-4);
    }

    @ParameterizedTest
    @CsvSource({"2, 23.7114", "3, 74.0482", "4, 153.246", "5, 262.621"})
    void aPipesHarmonicsCutOn(int harmonic, double frequency) {
        Table waves = pipe(
                        "materials.steel.loss_factor=0",
                        "materials.water.loss_factor=0",
                        "parameters.n=" + harmonic,
                        "analysis={type: member_waves, count: 1, frequencies: [" + 0.9999 * frequency + ", "
                                + 1.0001 * frequency + "]}")
                .table("dispersion");
        assertThat(waves.numbers("k_im")[0]).isPositive();
        assertThat(waves.numbers("k_im")[1]).isZero();
    }

    /** One bay, repeated without end and without its dashpot. */
    @Test
    void theResonantBeamHasItsBandGap() {
        double[] bands = Cases.example(
                        "resonant-beam/study",
                        "mesh={nodes: {root: [0], tip: [0.01]}, lines: {beam: [root, tip]}, divisions: 40}",
                        "boundaries=",
                        "regions.beam.method=ordinary",
                        "attachments.0.repeat=",
                        "attachments.0.chain.0.damping=0",
                        "analysis={type: bands, lattice: [[0.01]], count: 2, points: [[0], [0.5]]}")
                .table("bands")
                .numbers("frequency");
        assertThat(new double[] {bands[2], bands[1]}).containsExactly(new double[] {565.719, 788.313}, within(0.01));
    }

    @Test
    void aMassCouplesTheHarmonicsAndResonatesBelowACutOn() {
        String[] sum = {"regions.wall.harmonics=[0, 1, 2, 3, 4, 5]", "analysis.frequencies=[60, 70, 73, 73.35]"};
        List<Complex> bare = probes(pipe(sum));
        List<Complex> loaded = probes(pipe(
                sum[0],
                sum[1],
                "attachments={type: spring, group: driven, direction: [1, 0], stiffness: -10 * omega^2}"));
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(i -> 20
                                * Math.log10(loaded.get(i).norm() / bare.get(i).norm()))
                        .toArray())
                .containsExactly(new double[] {0.875, 2.834, 9.968, 13.6}, within(0.05));
    }

    @Test
    void resonatorsOnABeamAtPointsOrSmeared() {
        String[] forced = {
            "analysis={type: harmonic, frequencies: [100, 650]}",
            "outputs.probes={points: [[0.3]], quantities: uy}",
            "sources={type: force, group: tip, value: [0, 1]}"
        };
        assertNear(probes(Cases.example("resonant-beam/study", forced)).get(1), 4.554995e-6, 2.240520e-7, 1e-5);
        assertThat(probes(Cases.example(
                                "resonant-beam/study",
                                forced[0],
                                forced[1],
                                "boundaries.root={type: displacement, uy: 1, rz: 0}"))
                        .get(1)
                        .norm())
                .isCloseTo(0.01960848, withinPercentage(1e-3));
        String[] smeared = {
            "attachments=",
            "mesh.divisions=1",
            "regions.beam.resonators={spacing: 0.01, chain: {mass: 0.00117, stiffness: 14831.48, damping: 0.05}}"
        };
        assertNear(
                probes(Cases.example(
                                "resonant-beam/study",
                                Stream.concat(Stream.of(forced), Stream.of(smeared))
                                        .toArray(String[]::new)))
                        .get(1),
                5.338250e-6,
                2.530111e-7,
                1e-5);
        assertThat(omegas(Cases.example(
                        "resonant-beam/study",
                        smeared[0],
                        smeared[1],
                        smeared[2],
                        "analysis={type: modes, near: 260, radius: 150}")))
                .containsExactly(new double[] {977.254, 2517.505}, within(0.01));
    }

    @Test
    @Tag("validation")
    void all131ComplexModesOfTheBeamGiveItsImpulseResponse() {
        Results results = Cases.example(
                "resonant-beam/study",
                "analysis={type: modal_transient, end: 5e-3, step: 1e-3, modes: 131, signal: {shape: impulse}, frequencies: 650}",
                "outputs.probes={points: [[0.3]], quantities: uy}",
                "sources={type: force, group: tip, value: [0, 1]}");
        assertThat(results.table("residues").numbers("frequency_re")[130] * TURN)
                .isCloseTo(299651.794, within(0.01));
        assertRatios(
                new double[] {Cases.history(results)[1], Cases.history(results)[5]}, 1e-4, 2.49557e-2, -3.86585e-2);
        assertNear(probes(results).get(0), 4.498460e-6, 2.240519e-7, 1e-4);
    }

    @Test
    @Tag("validation")
    void chainsOfTwoMassesMakeTwoClusters() {
        double[] found = omegas(
                Cases.example(
                        "resonant-beam/study",
                        "analysis.count=61",
                        "attachments.0.chain=[{mass: 0.0047, stiffness: 26723.94, damping: 0.1}, {mass: 0.019, stiffness: 26723.94, damping: 0.226}]"));
        assertThat(IntStream.of(0, 1, 29, 30, 60).mapToDouble(i -> found[i]).toArray())
                .containsExactly(new double[] {286.280, 620.619, 811.003, 2466.989, 5537.644}, within(0.01));
    }

    @Test
    @Tag("validation")
    void thePlateHas150ModesBelow70000RadiansASecond() {
        double[] found = omegas(Cases.example("resonant-plate/study", "analysis={type: modes, count: 151}"));
        assertThat(IntStream.of(63, 126, 127, 128, 129, 148, 149)
                        .mapToDouble(i -> found[i])
                        .toArray())
                .containsExactly(
                        new double[] {1608.6702, 3863.7283, 9497.9965, 9497.9965, 15158.2776, 69517.7672, 69517.7672},
                        within(2e-3));
        assertThat(found[150]).isGreaterThan(7e4);
    }

    @Test
    void thePlateUnderAForceAndWithFreeEdges() {
        String[] forced = {
            "analysis={type: harmonic, frequencies: [100, 500]}",
            "sources={type: force, at: [0.025, 0.1], value: 1}",
            "outputs.probes={points: [[0.025, 0.1], [0.175, 0.1]], quantities: uz}"
        };
        List<Complex> held = probes(Cases.example("resonant-plate/study", forced));
        List<Complex> free =
                probes(Cases.example("resonant-plate/study", forced[0], forced[1], forced[2], "boundaries="));
        assertNear(held.get(0), 4.767141e-8, 8.18022e-10, 1e-5);
        assertRatios(
                new double[] {
                    held.get(1).divide(held.get(0)).norm(),
                    free.get(3).divide(free.get(2)).norm()
                },
                1e-5,
                0.1326286,
                1.022050);
        assertThat(omegas(Cases.example(
                        "resonant-plate/study", "boundaries=", "attachments=", "analysis={type: modes, count: 2}")))
                .containsExactly(new double[] {1850.2842, 3098.7122}, within(2e-3));
    }

    /** Navier's series gives 0.00406235 q a⁴ / D at the middle of a square. */
    @Test
    void aStripUnderPressure() {
        Results results = Cases.example(
                "resonant-plate/study",
                "analysis=static",
                "mesh.divisions=[1, 1]",
                "attachments=",
                "regions.domain.harmonics=21",
                "sources={type: traction, group: domain, value: 1}",
                "outputs.probes={points: [[0.1, 0.1]], quantities: uz}");
        assertNear(probes(results).get(0), 0.00406235 * Math.pow(0.2, 4) / (2e11 * 1.25e-7 / 12 / 0.91), 0, 1e-5);
    }
}
