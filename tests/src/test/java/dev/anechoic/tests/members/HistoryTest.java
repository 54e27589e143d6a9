package dev.anechoic.tests.members;

import static dev.anechoic.tests.members.Cases.assertRatios;
import static dev.anechoic.tests.members.Cases.history;
import static dev.anechoic.tests.members.Cases.omegas;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Histories, series and random responses, against the cases of Zhou and Feng, Yang, Dumont, and Alotta and others. */
class HistoryTest {
    private static final String ROD = """
            mesh: {nodes: {a: [0], b: [1]}, lines: {rod: [a, b]}, divisions: 6}
            order: 1
            regions:
              rod: {physics: bar, material: {density: 1, youngs_modulus: 1, poisson_ratio: 0}, area: 1, method: series}
            boundaries: {a: fixed}
            sources: {type: force, group: b, value: 1}
            analysis: {type: modal_transient, end: 3, step: 0.5, modes: 6, correction: false}
            outputs: {probes: {points: [[1]], quantities: ux}}
            """;

    private static void assertAt(double[] found, int[] places, double tolerance, double... expected) {
        assertThat(Arrays.stream(places).mapToDouble(i -> found[i]).toArray())
                .containsExactly(expected, within(tolerance));
    }

    private static int[] every(int stride) {
        return IntStream.rangeClosed(1, 5).map(i -> i * stride).toArray();
    }

    private static double[] beam(String... settings) {
        return history(Cases.example("beam-transient/study", settings));
    }

    @Test
    void exactStepsMatchASineSeriesUnderTheSameScheme() {
        assertAt(
                beam("analysis.extrapolate_load=true"),
                every(100),
                1e-5,
                0.084882,
                -0.626626,
                -0.853191,
                -0.631432,
                -0.325424);
        assertAt(beam("analysis.theta=1"), every(100), 5e-4, 0.104205, -0.493939, -0.536957, -0.151983, 0.256351);
        assertAt(
                beam(
                        "analysis.step=0.008",
                        "analysis.signal.frequency=76 / (2 * pi)",
                        "sources={type: traction, group: span, value: [0, 4000 / 9 * (x - 1.5)^4]}"),
                every(125),
                5e-5,
                0.107303,
                0.059507,
                0.021885,
                0.008249,
                -0.010087);
        assertAt(
                beam("sources=", "analysis.initial_displacement=[0, sin(pi * x / 3)]"),
                new int[] {100, 200, 500},
                5e-4,
                0.35507,
                -0.15214,
                0.02688);
        assertThatThrownBy(() -> beam("analysis.theta=1.2")).hasMessageContaining("stable at any step");
    }

    @Test
    @Tag("validation")
    void aShortStepNeitherOverflowsNorCancels() {
        assertAt(beam("analysis.step=0.0005", "analysis.end=2"), new int[] {2000, 4000}, 5e-4, 0.168859, -0.223489);
    }

    @ParameterizedTest
    @CsvSource({"euler_bernoulli, 0.5096, -0.2115, -0.3353, 0.0837", "rayleigh, 0.4820, 0.2091, -0.6513, 0.9443"})
    void aPortalFrameInTime(String theory, double first, double second, double third, double last) {
        assertAt(
                beam(
                        "mesh={nodes: {a: [0, 0], b: [0, 1], c: [1, 1], d: [1, 0]}, lines: {column: [a, b], span: [b, c, d]}}",
                        "boundaries={a: fixed, d: fixed}",
                        "regions={column: &m {physics: beam, section: {type: stiffness, bending: 20, axial: 200, mass: 0.5, rotary_inertia: 0.05}, method: exact, theory: "
                                + theory + "}, span: *m}",
                        "sources={type: traction, group: column, value: [2e4 * (y - 0.5)^2, 0]}",
                        "analysis.end=0.5",
                        "analysis.step=0.002",
                        "analysis.signal.frequency=108 / (2 * pi)",
                        "outputs.probes={points: [[0, 1]], quantities: ux}"),
                new int[] {50, 100, 150, 250},
                2e-3,
                first,
                second,
                third,
                last);
    }

    private static double[] shaft(String analysis, String points, String... settings) {
        return history(Cases.example(
                "stepped-shaft/study",
                Stream.concat(
                                Stream.of(
                                        "analysis={type: modal_transient, " + analysis + "}",
                                        "outputs.probes=" + points),
                                Stream.of(settings))
                        .toArray(String[]::new)));
    }

    @Test
    @Tag("validation")
    void residuesGiveTheShaftsTransients() {
        double[] rising = shaft(
                "end: 1, step: 0.1, correction: false, signal: {shape: rise, rate: 10}",
                "{points: [[1], [1.7], [3], [0.9999999], [1.0000001], [1.6999999], [1.7000001]], quantities: [rx, torque]}",
                "sources={type: traction, group: second, moment: [2.5, 0, 0]}");
        assertAt(
                rising,
                new int[] {42, 44, 46, 140, 142, 144},
                1e-7,
                1.19931e-3,
                1.10660e-3,
                6.6061e-4,
                5.06678e-3,
                8.85260e-3,
                5.93945e-3);
        assertAt(
                rising,
                new int[] {147, 149, 151, 153},
                4e-5,
                400 * 5.44037e-3,
                300 * 8.09829e-3,
                300 * 2.66339e-3,
                250 * -2.03786e-3);
        assertAt(
                shaft(
                        "end: 0.05, step: 0.05, modes: 200, signal: {shape: sine, frequency: 236 / (2 * pi)}",
                        "{points: [[0], [0.02], [0.3], [0.5], [0.9]], quantities: rx}",
                        "boundaries.root={type: displacement, rx: 0.005}"),
                new int[] {5, 6, 7, 8, 9},
                3e-6,
                -3.46763e-3,
                -4.45632e-3,
                2.44306e-3,
                -1.54693e-3,
                0);
        assertAt(
                shaft(
                        "end: 0.5, step: 0.5",
                        "{points: [[1.7]], quantities: rx}",
                        "sources={type: force, group: disk, moment: [1, 0, 0]}"),
                new int[] {1},
                1e-8,
                3.70933e-3);
    }

    @Test
    void aSeriesHasItsOwnModalSuperposition() {
        assertAt(
                history(Cases.of(ROD, "regions.rod.terms=1")),
                new int[] {1, 2, 4, 6},
                1e-5,
                0.511677,
                0.994183,
                1.926369,
                0.955521);
        assertAt(history(Cases.of(ROD)), new int[] {1, 2, 4, 6}, 1e-5, 0.475907, 0.967720, 1.935250, 0.976429);
        assertAt(
                history(Cases.of(ROD, "sources=", "analysis.initial_displacement=x")),
                new int[] {0, 1, 4},
                1e-5,
                1,
                0.496250,
                -0.987945);
        assertRatios(
                omegas(Cases.of(ROD, "analysis={type: modes}")),
                1e-6,
                1.570796,
                4.712416,
                7.856191,
                11.030227,
                14.364517,
                17.928714);
    }

    @Test
    void anExactRodStartsFromAFieldOrFliesFree() {
        String[] exact = {"regions.rod.method=exact", "mesh.divisions=1"};
        assertAt(
                history(Cases.of(ROD, exact[0], exact[1], "sources=", "analysis.initial_velocity=sin(pi * x / 2)")),
                new int[] {2},
                1e-9,
                2 / Math.PI);
        // Under a unit ramp, the mean of a free rod moves by t³ / 6.
        assertAt(
                history(Cases.of(
                        ROD,
                        exact[0],
                        exact[1],
                        "boundaries=",
                        "sources={type: traction, group: rod, value: 1}",
                        "analysis.signal={shape: table, points: [[0, 0], [9, 9]]}")),
                new int[] {6},
                1e-7,
                4.5);
    }

    @Test
    void condensationGivesTheSeriesOfTwoElements() {
        Results results = Cases.of(
                ROD,
                "mesh.nodes.b=[2]",
                "mesh.divisions=2",
                "regions.rod.method=ordinary",
                "analysis={type: condensation, onto: b}");
        assertRatios(results.table("series").numbers("value"), 1e-12, 0.5, 2.0 / 3, 0.125, 1.0 / 24);
        assertThat(omegas(results)[0] / Math.PI).isCloseTo(0.25717, within(1e-5));
    }

    private static Results hybrid(int terms, int perUnit, String... settings) {
        String nodes = "a: [0, 0], b: [6, 0], c: [12, 0], d: [12, 6], e: [6, 6], f: [0, 6]";
        String mesh =
                "mesh={nodes: {" + nodes + "}, lines: {rod: [a, b, c, d, e, f, a]}, divisions: " + 6 * perUnit + "}";
        return Cases.of(
                ROD,
                Stream.concat(
                                Stream.of(
                                        mesh,
                                        "sources=",
                                        "outputs=",
                                        "analysis={type: modes, count: 2}",
                                        "boundaries=",
                                        "regions.rod={physics: hybrid, material: {density: 1, youngs_modulus: 2, poisson_ratio: 0}, terms: "
                                                + terms + "}"),
                                Stream.of(settings))
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0.13324", "2, 1, 0.13113", "3, 1, 0.13106", "3, 2, 0.1309"})
    void theHybridElementFindsTheModesOfARectangle(int terms, int perUnit, double first) {
        double[] found =
                omegas(hybrid(terms, perUnit, "boundaries={rod: {type: spring, stiffness: 1e9 * (x < 1e-9)}}"));
        assertThat(found[0]).isCloseTo(first, withinPercentage(0.3));
        assertThat(found[1]).isCloseTo(Math.PI / 8, withinPercentage(perUnit == 2 ? 3 : 15));
    }

    private static Results oscillator(double order, String analysis) {
        return Cases.of(
                ROD,
                "mesh.divisions=1",
                "regions.rod={physics: bar, material: {density: 3, youngs_modulus: 4, poisson_ratio: 0}, area: 1}",
                "attachments={type: springpot, at: 1, direction: 1, coefficient: 0.5, order: " + order + "}",
                "analysis={type: random, frequencies: 1e3" + analysis + "}");
    }

    @ParameterizedTest
    @CsvSource({"0.25, 6.46535104", "0.5, 2.95938659", "0.75, 1.94635482", "1, 1.57079633"})
    void aFractionalOscillatorHasItsVarianceInClosedFormAndByQuadrature(double order, double variance) {
        assertRatios(oscillator(order, "").table("covariance").numbers("value"), 1e-7, variance);
        assertRatios(oscillator(order, ", modes: 0").table("covariance").numbers("value"), 1e-7, variance);
    }

    @Test
    void sampleHistoriesGrowAsTheImpulseResponseSays() {
        Table growth = oscillator(0.5, ", monte_carlo: {end: 5, step: 0.005, samples: 400}")
                .table("growth");
        assertAt(growth.numbers("impulse_response"), new int[] {200, 1000}, 1e-6, 0.375316808, -0.238078666);
        assertThat(growth.numbers("variance")[1000]).isCloseTo(2.075118, within(1e-5));
        assertThat(growth.numbers("sample_variance")[1000])
                .isCloseTo(2.075118, withinPercentage(300 * Math.sqrt(2.0 / 400)));
    }

    @Test
    void theNonLocalBeam() {
        assertRatios(
                omegas(Cases.example("nonlocal-beam/study", "attachments.1=", "analysis={type: modes, count: 2}")),
                1e-5,
                207697.1,
                1291848.8);
        assertThat(omegas(Cases.example(
                        "nonlocal-beam/study", "attachments.1=", "boundaries=", "analysis={type: modes, count: 3}"))[1])
                .isLessThan(100);
        Cases.assertNear(
                Cases.probes(Cases.example(
                                "nonlocal-beam/study",
                                "analysis=static",
                                "sources={type: force, group: tip, value: [0, 1]}"))
                        .get(0),
                0.7011268,
                0,
                1e-5);
        Results viscous = Cases.example(
                "nonlocal-beam/study",
                "attachments.1.order=0.75",
                "attachments.1.bending=1e6 * (area / h)^2",
                "analysis.frequencies=[1e5 / (2 * pi), 2e5 / (2 * pi)]");
        assertRatios(viscous.table("covariance").numbers("value"), 1e-4, 2.05140e-14, 7.06071e-15, 2.43677e-15);
        assertThat(viscous.table("spectra").numbers("density")[2]).isCloseTo(3.63829e-20, withinPercentage(0.01));
    }
}
