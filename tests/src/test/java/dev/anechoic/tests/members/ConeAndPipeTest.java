package dev.anechoic.tests.members;

import static dev.anechoic.tests.members.Cases.TURN;
import static dev.anechoic.tests.members.Cases.and;
import static dev.anechoic.tests.members.Cases.assertClose;
import static dev.anechoic.tests.members.Cases.assertRatios;
import static dev.anechoic.tests.members.Cases.numbers;
import static dev.anechoic.tests.members.Cases.omegas;
import static dev.anechoic.tests.members.Cases.pick;
import static dev.anechoic.tests.members.Cases.probes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.tests.support.Near;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shells of revolution, against the cases of Zhou and Lei and of Finnveden. */
class ConeAndPipeTest {
    private static final String STEPPED =
            "mesh={nodes: {small: [100 - 50 * sin(angle), -50], joint: [100 - 50 * sin(angle), 0], large: [100, 50 * cos(angle)]}, lines: {wall: [large, joint, small]}}";
    private static final String[] PRESSED = {
        "regions.wall.harmonics=0", "analysis=static", "sources={type: traction, group: wall, pressure: -100}"
    };
    private static final String[] PLAIN_PIPE = {
        "mesh={nodes: {driven: [0.3, 0], beyond: [0.3, 1]}, lines: {wall: [driven, beyond]}}",
        "regions.flange=",
        "outputs.probes.points=[[0.3, 0]]"
    };
    private static final String[] LOSSLESS = {
        "materials.steel.loss_factor=0", "materials.water.loss_factor=0", "outputs.probes="
    };
    private static final double[] RITZ = {0.49947, 1.38807, 2.39443, 3.09020, 3.71745};

    private static Results cone(String... settings) {
        return Cases.example("conical-shell/study", settings);
    }

    private static Results pipe(String... settings) {
        return Cases.example("flanged-pipe/study", and(PLAIN_PIPE, settings));
    }

    private static double[] reals(Results results) {
        return results.table("probes").numbers("re");
    }

    private static Complex mobility(Results results, int probe) {
        return probes(results).get(probe).multiply(new Complex(0, -60 * TURN));
    }

    /** Where the paper's entry is wrong, that of a converged Ritz model stands here. */
    @ParameterizedTest
    @Tag("validation")
    @CsvSource({
        "false, 3, 0.80189 2.13616 2.96034 3.40792 3.84744",
        "false, 4, 0.57279 1.68590 2.66697 3.24874 3.78230",
        "false, 5, 0.4994 1.3880 2.3944 3.0902 3.7174",
        "false, 6, 0.5465 1.2193 2.1773 2.9523 3.6642",
        "false, 7, 0.6705 1.1630 2.0346 2.8522 3.6333",
        "true, 4, 0.8117 1.1698 2.5773 3.2261 3.73204",
        "true, 5, 0.7422 0.9080 2.3099 3.0538 3.6750",
        "true, 6, 0.6960 0.9166 2.1005 2.8966 3.6263",
        "true, 7, 0.7405 1.0543 1.96290 2.7793 3.59607",
        "true, 8, 0.8616 1.2420 1.9027 2.7190 3.5936"
    })
    void conesAndSteppedShellsVibrate(boolean stepped, int harmonic, String expected) {
        assertClose(
                omegas(cone(stepped ? STEPPED : "order=1", "regions.wall.harmonics=" + harmonic)),
                3e-4,
                numbers(expected));
    }

    @Test
    void theTruncatedExpansionConvergesWithItsOrderAndItsSegments() {
        assertClose(omegas(cone("regions.wall.perturbation_order=3", "mesh.divisions=4")), 2e-5, RITZ);
        double[] errors = IntStream.of(0, 2, 4)
                .mapToDouble(order -> Math.abs(
                        omegas(cone("regions.wall.perturbation_order=" + order, "analysis.count=1"))[0] - RITZ[0]))
                .toArray();
        assertThat(errors[1]).isBetween(10 * errors[2], 0.1 * errors[0]);
    }

    @Test
    void aConeUnderPressureHasItsEdgeLayer() {
        double[] found = reals(
                cone(
                        and(
                                PRESSED,
                                "outputs.probes={points: [[100 - 100 * sin(angle), 0], [100 - 50 * sin(angle), 50 * cos(angle)], [100, 100 * cos(angle)]], quantities: [normal_displacement, hoop_force, meridional_force, meridional_moment, ux, uy]}")));
        assertRatios(pick(found, 0, 6, 7, 14, 15), 5e-4, 6.73409, 8.23805, 9254.26, 1479.28, -2871.61);
        assertThat(found[4] * Math.sin(Math.PI / 18) + found[5] * Math.cos(Math.PI / 18))
                .isCloseTo(1.73249, withinPercentage(0.05));
    }

    @Test
    void aSteppedShellUnderPressureBendsAtItsJoint() {
        double[] found = reals(
                cone(
                        and(
                                PRESSED,
                                STEPPED,
                                "outputs.probes={points: [[100 - 50 * sin(angle), -50], [100 - 50 * sin(angle), 0], [100, 50 * cos(angle)]], quantities: [ux, meridional_force, meridional_moment]}")));
        assertRatios(pick(found, 0, 3, 5, 7, 8), 5e-4, 8.33880, 8.44665, -23.664, 709.38, -2938.59);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.5, 12, water, 0.517617 0.845098 3.495723", "0, 0.5, 6, water, 0.517617 0.845098 3.495723",
        "1, 0.5, 12, water, 3.740246", "1, 0.5, 6, water, 3.740246",
        "2, 0.5, 12, water, 4.439729", "2, 0.5, 6, water, 4.439729",
        "5, 0.5, 12, water, 6.234252", "5, 0.5, 6, water, 6.234214",
        "1, 1, 12, water, 0.877228 1.708111 11.954779", "1, 1, 6, water, 0.877228 1.708111 11.953702",
        "2, 2, 12, water, 0.903658 2.729294 5.650702 19.159984", "2, 2, 6, water, 0.902849 2.729275 5.650699 19.149034",
        "1, 0.3, 12, air, 0.881824 4.439738", "1, 0.3, 6, air, 0.881824 4.439738"
    })
    void aLosslessPipeHasTheWavesOfTheBesselSolution(
            int harmonic, double frequency, int terms, String fluid, String expected) {
        Table waves = pipe(and(
                        LOSSLESS,
                        "materials.air={density: 1.3, sound_speed: 340}",
                        "regions.wall.fluid=" + fluid,
                        "parameters.n=" + harmonic,
                        "regions.wall.fluid_terms=" + terms,
                        "analysis={type: member_waves, frequencies: " + frequency * 5196 / Math.sqrt(0.91) / 0.3 / TURN
                                + "}"))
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
    @CsvSource({"2, 23.7114", "3, 74.0482", "4, 153.246", "5, 262.621"})
    void aPipesHarmonicsCutOn(int harmonic, double frequency) {
        Table waves = pipe(and(
                        LOSSLESS,
                        "parameters.n=" + harmonic,
                        "analysis={type: member_waves, count: 1, frequencies: [" + 0.9999 * frequency + ", "
                                + 1.0001 * frequency + "]}"))
                .table("dispersion");
        assertThat(waves.numbers("k_im")[0]).isPositive();
        assertThat(waves.numbers("k_im")[1]).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "0, 2.42937e-9, -2.159290e-7",
        "1, 1.648743e-6, 9.41975e-7",
        "2, 5.865859e-6, 4.716043e-6",
        "3, 2.48952e-7, -2.132685e-5"
    })
    void anEndlessPipeAndOneOf40000KilometresHaveTheSameMobility(int harmonic, double real, double imaginary) {
        Near.relative(mobility(pipe("parameters.n=" + harmonic), 0), real, imaginary, 1e-4);
        Near.relative(
                mobility(
                        pipe(
                                "parameters.n=" + harmonic,
                                "exterior=",
                                "mesh={nodes: {a: [0.3, -2e7], driven: [0.3, 0], b: [0.3, 2e7]}, lines: {wall: [a, driven, b]}}"),
                        0),
                real,
                imaginary,
                1e-4);
    }

    /** A slender pipe bends as a beam that carries its water. Before that it slides, spins, sways and rocks, and its potential may be any constant. */
    @Test
    void aFreePipeHasItsRigidModesAndThenBendsAsABeam() {
        double[] found = omegas(Cases.of("""
        mesh: {nodes: {a: [0.05, 0], m: [0.05, 1], b: [0.05, 6]}, lines: {wall: [a, m, b]}}
        order: 1
        regions: {wall: {physics: pipe, material: steel, thickness: 0.002, fluid: water, harmonics: [0, 1]}}
        analysis: {type: modes, count: 6}
        """));
        double mass = 7850 * TURN * 0.05 * 0.002 + 1000 * Math.PI * 0.05 * 0.05;
        assertClose(pick(found, 0, 1, 2, 3, 4), 0.1, 0, 0, 0, 0, 0);
        assertRatios(
                pick(found, 5), 0.01, 22.373285 / 36 * Math.sqrt(210e9 * Math.PI * Math.pow(0.05, 3) * 0.002 / mass));
    }

    @Test
    void withoutItsFlangeThePipePassesItsOvalWave() {
        Near.relative(
                mobility(pipe("mesh.nodes.beyond=[0.3, 12]", "outputs.probes.points=[[0.3, 12]]"), 0),
                -3.207011e-6,
                -4.731333e-6,
                0.005);
    }

    @Test
    void aMassCouplesTheHarmonicsAndResonatesBelowACutOn() {
        String[] sum = {
            "regions.wall.harmonics=[0, 1, 2, 3, 4, 5]", "analysis.frequencies=[60, 70, 73, 73.25, 73.35, 73.45]"
        };
        List<Complex> bare = probes(pipe(sum));
        List<Complex> loaded = probes(pipe(and(sum, "attachments={type: rigid_body, group: driven, mass: 10}")));
        double[] rise = IntStream.range(0, 6)
                .mapToDouble(
                        i -> 20 * Math.log10(loaded.get(i).norm() / bare.get(i).norm()))
                .toArray();
        assertClose(pick(rise, 0, 1, 2, 4), 0.05, 0.875, 2.834, 9.968, 13.6);
        assertThat(rise[4]).isGreaterThan(Math.max(rise[3], rise[5]));
    }

    /** With harmonics 0 and 1 alone the section stays round, so a slender tube is a beam, with the body's lever measured from its axis. */
    @ParameterizedTest
    @CsvSource({"0, 0", "90, 0", "0, 20"})
    void anOffsetBodyOnATubeMovesItAsItWouldABeam(double angle, double halfAngle) {
        String study = """
                mesh: {nodes: {a: [0.05, 0], b: [0.05, 4]}, lines: {tube: [a, b]}}
                order: 1
                regions:
                  tube: {physics: conical_shell, material: steel, thickness: 0.005, harmonics: [0, 1], mirrored: false, theory: arnold_warburton}
                boundaries: {a: fixed}
                attachments: {type: rigid_body, group: b, mass: 15, offset: [0.2, 0.3, 0.15], inertia: [0.5, 0.7, 0.9, 0.1, -0.2, 0.15]}
                analysis: {type: modes, count: 2}
                """;
        double[] beam = omegas(
                Cases.of(
                        study,
                        "attachments.offset=[0.25, 0.3, 0.15]",
                        "regions.tube={physics: beam, material: steel, section: {type: circle, radius: 0.0525, inner_radius: 0.0475}, motion: space, theory: timoshenko, method: exact}"));
        assertRatios(
                omegas(Cases.of(study, "attachments.angle=" + angle, "attachments.half_angle=" + halfAngle)),
                0.02,
                beam);
        assertThatThrownBy(() -> Cases.of(study, "regions.tube.mirrored=true"))
                .hasMessageContaining("'mirrored: false'");
    }

    /** Kirchhoff's ring, clamped outside and loaded round its hole, deflects as r² ln r, r², ln r and 1. */
    @Test
    void aFlatCapWithASmallHole() {
        double hole = 0.02;
        double poisson = 0.3;
        // With D = 1 and a unit force, w = r² ln r / 8π + b (r² - 1) + c ln r. It has no slope at 1, and no moment at
        // the hole.
        double load = 1 / (8 * Math.PI);
        double moment = load * (2 * (1 + poisson) * Math.log(hole) + 3 + poisson);
        double lever = (1 - poisson) / (hole * hole);
        double b = -(moment + lever * load) / (2 * (1 + poisson) + 2 * lever);
        double c = -load - 2 * b;
        double deflection = (load * hole * hole + c) * Math.log(hole) + b * (hole * hole - 1);
        Results results = Cases.of("""
                mesh: {nodes: {hole: [0.02, 0], rim: [1, 0]}, lines: {cap: [hole, rim]}}
                order: 1
                regions:
                  cap: {physics: conical_shell, material: {density: 1, youngs_modulus: 10.92e6, poisson_ratio: 0.3}, thickness: 0.01}
                boundaries: {rim: fixed}
                sources: [{type: force, group: hole, value: [0, 1]}]
                analysis: static
                outputs: {probes: {points: [[0.02, 0]], quantities: uy}, field: false}
                """);
        assertThat(results.table("probes").numbers("re")[0] / deflection).isCloseTo(1, within(1e-6));
    }
}
