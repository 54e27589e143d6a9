package dev.anechoic.tests.members;

import static dev.anechoic.tests.members.Cases.UNIT_ROD;
import static dev.anechoic.tests.members.Cases.and;
import static dev.anechoic.tests.members.Cases.assertClose;
import static dev.anechoic.tests.members.Cases.assertRatios;
import static dev.anechoic.tests.members.Cases.history;
import static dev.anechoic.tests.members.Cases.numbers;
import static dev.anechoic.tests.members.Cases.omegas;
import static dev.anechoic.tests.members.Cases.pick;
import static dev.anechoic.tests.members.Cases.probes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.member.Bar;
import dev.anechoic.elements.signal.Ricker;
import dev.anechoic.elements.signal.ToneBurst;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Displacement;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.history.MemberTransient;
import dev.anechoic.studies.history.ModalTransient;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Near;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Histories by steps and by residues, against closed forms and the cases of Zhou and Feng and of Yang. */
class HistoryTest {
    private static final int[] SECONDS = {100, 200, 300, 400, 500};

    private static double[] beam(String... settings) {
        return history(Cases.example("beam-transient/study", settings));
    }

    private static double[] shaft(String analysis, String points, String... settings) {
        return history(Cases.example(
                "stepped-shaft/study",
                and(settings, "analysis={type: modal_transient, " + analysis + "}", "outputs.probes=" + points)));
    }

    @Test
    void exactStepsMatchASineSeriesUnderTheSameScheme() {
        assertClose(
                pick(beam("analysis.extrapolate_load=true"), SECONDS),
                1e-5,
                0.084882,
                -0.626626,
                -0.853191,
                -0.631432,
                -0.325424);
        assertClose(pick(beam("analysis.theta=1"), SECONDS), 5e-4, 0.104205, -0.493939, -0.536957, -0.151983, 0.256351);
        double[] spread = beam(
                "analysis.step=0.008",
                "sources={type: traction, group: span, value: [0, 4000 / 9 * (x - 1.5)^4], signal: {type: sine, frequency: 76 / (2 * pi)}}");
        assertClose(pick(spread, 125, 250, 375, 500, 625), 5e-5, 0.107303, 0.059507, 0.021885, 0.008249, -0.010087);
    }

    @Test
    void aReleasedBeamKeepsTheMomentOfItsShape() {
        double[] found = beam(
                "sources=", "analysis.initial={uy: sin(pi * x / 3)}", "outputs.probes.quantities=[uy, bending_moment]");
        assertClose(pick(found, 200, 400, 1000), 5e-4, 0.35507, -0.15214, 0.02688);
        double curvature = -20 * Math.pow(Math.PI / 3, 2);
        assertRatios(pick(found, 1, 3, 201), 2e-4, curvature * found[0], curvature * found[2], curvature * found[200]);
    }

    @Test
    @Tag("validation")
    void aShortStepNeitherOverflowsNorCancels() {
        assertClose(
                pick(beam("analysis.step=0.0005"), 2000, 4000, 6000, 8000, 10000),
                5e-4,
                0.168859,
                -0.223489,
                -0.131977,
                0.230163,
                0.505859);
    }

    @Test
    void complexModesGiveTheBeamsHistoryWithNoErrorInTime() {
        assertClose(
                beam("analysis={type: modal_transient, end: 5, step: 1, modes: 31}"),
                2e-5,
                0,
                0.169262,
                -0.221943,
                -0.130188,
                0.231211,
                0.505925);
    }

    @ParameterizedTest
    @CsvSource({"euler_bernoulli, 0.5096 -0.2115 -0.3353 0.0837", "rayleigh, 0.4820 0.2091 -0.6513 0.9443"})
    void aPortalFrameInTime(String theory, String expected) {
        double[] found = beam(
                "mesh={nodes: {a: [0, 0], b: [0, 1], c: [1, 1], d: [1, 0]}, lines: {column: [a, b], span: [b, c, d]}}",
                "boundaries={a: fixed, d: fixed}",
                "regions={column: &m {physics: beam, section: {type: stiffness, bending: 20, axial: 200, mass: 0.5, rotary_inertia: 0.05}, method: exact, theory: "
                        + theory + "}, span: *m}",
                "sources={type: traction, group: column, value: [2e4 * (y - 0.5)^2, 0], signal: {type: sine, frequency: 108 / (2 * pi)}}",
                "analysis.end=0.5",
                "analysis.step=0.002",
                "outputs.probes={points: [[0, 1]], quantities: ux}");
        assertClose(pick(found, 50, 100, 150, 250), 2e-3, numbers(expected));
    }

    @Test
    void residuesGiveTheShaftsTransientsUnderTorques() {
        double[] rising = shaft(
                "end: 1, step: 0.1, correction: false",
                "{points: [[1], [1.7], [3], [0.9999999], [1.0000001], [1.6999999], [1.7000001]], quantities: [rx, torque]}",
                "sources={type: traction, group: second, moment: [2.5, 0, 0], signal: {type: rise, rate: 10}}");
        assertClose(
                pick(rising, 42, 44, 46, 140, 142, 144),
                1e-7,
                1.19931e-3,
                1.10660e-3,
                6.6061e-4,
                5.06678e-3,
                8.85260e-3,
                5.93945e-3);
        assertClose(
                new double[] {rising[147] / 400, rising[149] / 300, rising[151] / 300, rising[153] / 250},
                1e-7,
                5.44037e-3,
                8.09829e-3,
                2.66339e-3,
                -2.03786e-3);
        assertClose(
                shaft(
                        "end: 0.5, step: 0.5",
                        "{points: [[1.7]], quantities: rx}",
                        "sources={type: force, group: disk, moment: [1, 0, 0], signal: step}"),
                1e-8,
                0,
                3.70933e-3);
    }

    @Test
    @Tag("validation")
    void fourHundredResiduesGiveTheStrainOnBothSidesOfEachNode() {
        double[] found = shaft(
                "end: 1, step: 1, modes: 400, correction: false",
                "{points: [[0.9999999], [1.0000001], [1.6999999], [1.7000001]], quantities: torque}",
                "sources={type: traction, group: second, moment: [2.5, 0, 0], signal: {type: rise, rate: 10}}");
        assertClose(
                new double[] {found[4] / 400, found[5] / 300, found[6] / 300, found[7] / 250},
                1e-7,
                5.47705e-3,
                8.14719e-3,
                2.57750e-3,
                -2.03786e-3);
    }

    @Test
    @Tag("validation")
    void aDrivenEndSendsDAlembertsWave() {
        double[] found = shaft(
                "end: 0.05, step: 0.05, modes: 200",
                "{points: [[0], [0.02], [0.3], [0.5], [0.9]], quantities: rx}",
                "boundaries.root={type: displacement, rx: 0.005, signal: {type: sine, frequency: 236 / (2 * pi)}}");
        assertClose(pick(found, 5, 6, 7, 8, 9), 3e-6, -3.46763e-3, -4.45632e-3, 2.44306e-3, -1.54693e-3, 0);
    }

    @Test
    void linearElementsGiveTheShaftsPublishedErrors() {
        String path = IntStream.rangeClosed(0, 30)
                .mapToObj(i -> "n" + i + ": [" + i / 10.0 + "]")
                .collect(Collectors.joining(", "));
        BiFunction<Integer, Integer, String> line = (from, to) ->
                IntStream.rangeClosed(from, to).mapToObj(i -> "n" + i).toList().toString();
        Results results = Cases.example(
                "stepped-shaft/study",
                "mesh={nodes: {" + path + "}, lines: {first: " + line.apply(0, 10) + ", second: " + line.apply(10, 17)
                        + ", third: " + line.apply(17, 30) + "}}",
                "regions.first.method=ordinary",
                "regions.second.method=ordinary",
                "regions.third.method=ordinary",
                "boundaries={n0: fixed}",
                "attachments.0.group=n10",
                "attachments.1.group=n17",
                "attachments.2.group=n30",
                "analysis.count=30");
        assertClose(pick(omegas(results), 0, 1, 19, 29), 2e-5, 3.25799, 20.81898, 334.51074, 497.67631);
    }

    /** Until an echo returns, a force F at an end moves the rod at the speed F(t - distance), and a driven end sends its own motion. */
    @ParameterizedTest
    @Tag("validation")
    @ValueSource(booleans = {false, true})
    void eachSourceFollowsItsOwnSignal(boolean byModes) {
        Signal push = new Ricker(0.3, 0.4);
        Signal pull = new ToneBurst(2.5, 2, 0, true);
        Model rod = Model.on(new Wireframe()
                        .node("a", 0)
                        .node("b", 1)
                        .line("rod", "a", "b")
                        .mesh())
                .order(1)
                .region("rod", Bar.of(Elastic.of(1, 1, 0), 1).exact())
                .boundary("a", pull.prescribe(Displacement.of(Property.of(1e-2))))
                .source(push.drive(Force.on("b").value(1)));
        Analysis rates = byModes
                ? ModalTransient.until(1, 0.1).modes(60).derivative(1)
                : MemberTransient.until(1, 1e-3).derivative(1);
        double[] found = history(Results.of(rates, rod, Outputs.none().probes(List.of(new double[] {0.5}), "ux")));
        for (int tenth = 0; tenth <= 10; tenth++) {
            double since = tenth / 10.0 - 0.5;
            assertThat(found[byModes ? tenth : 100 * tenth])
                    .isCloseTo(
                            push.at(since) + 1e-2 * (pull.at(since + 1e-6) - pull.at(since - 1e-6)) / 2e-6,
                            within(1e-3));
        }
    }

    @Test
    void anExactRodStartsFromAFieldOrFliesFree() {
        String[] common = {
            "analysis={type: modal_transient, end: 3, step: 1, modes: 6}",
            "outputs.probes={points: [[1]], quantities: ux}"
        };
        assertRatios(
                pick(
                        history(Cases.of(
                                UNIT_ROD,
                                and(common, "boundaries={a: fixed}", "analysis.initial_rate={ux: sin(pi * x / 2)}"))),
                        1),
                1e-9,
                2 / Math.PI);
        // Under a unit ramp, the mean of a free rod moves by t³ / 6.
        assertRatios(
                pick(
                        history(
                                Cases.of(
                                        UNIT_ROD,
                                        and(
                                                common,
                                                "sources={type: traction, group: rod, value: 1, signal: {type: table, points: [[0, 0], [9, 9]]}}"))),
                        3),
                1e-9,
                4.5);
        // A slow push at one end leaves the rod compressed by a third there, on top of its drift.
        double[] slow = history(Cases.of(
                UNIT_ROD,
                and(
                        common,
                        "analysis.modes=2",
                        "analysis.end=201",
                        "analysis.step=201",
                        "outputs.probes.points=[[0], [1]]",
                        "sources={type: force, group: b, value: 1, signal: {type: step, rise: 200.5}}")));
        assertThat(slow[3] - slow[2]).isCloseTo(0.5, within(1e-4));
    }

    /** Only the first sine across the plate, and the first along it, hold this shape. */
    @Test
    void aStripStartsFromAFieldAcrossIt() {
        double omega = 2 * Math.pow(Math.PI / 0.2, 2) * 0.005 * Math.sqrt(2e11 / 12 / 0.91 / 7750);
        double[] found = history(Cases.example(
                "resonant-plate/study",
                "attachments=",
                "mesh.divisions=[1, 1]",
                "regions.domain.harmonics=2",
                "regions.domain.rotary_inertia=false",
                "analysis={type: modal_transient, end: 1e-3, step: 1e-3, modes: 3, initial: {uz: sin(5 * pi * x) * sin(5 * pi * y)}}",
                "outputs.probes={points: [[0.1, 0.1]], quantities: uz}"));
        assertClose(found, 1e-8, 1, Math.cos(1e-3 * omega));
    }

    @Test
    void aLoadWithASignalStillBendsTheInsideOfAMemberAtAFrequency() {
        Near.relative(
                probes(Cases.example("beam-transient/study", "analysis=static")).get(0),
                1000 * 27.0 / (48 * 20),
                0,
                1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            analysis.theta=1.2                              | stable at any step
            sources.0.signal=                               | each need a 'signal'
            sources.0.signal=impulse                        | impulse of no duration
            sources.0.value=[0, 1i]                         | must be real
            sources=                                        | Nothing drives the model
            analysis.initial={vy: 1}                        | Did you mean 'uy'
            regions.span.section.bending=20-1i              | damping is viscous
            regions.span.section.mass=10 + x                | must have uniform members
            analysis={type: transient, end: 1}              | member_transient
            """)
    void whatCannotBeSteppedIsRefused(String setting, String words) {
        assertThatThrownBy(() -> beam(setting))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
