package dev.anechoic.tests.members;

import static dev.anechoic.tests.members.Cases.UNIT_ROD;
import static dev.anechoic.tests.members.Cases.assertClose;
import static dev.anechoic.tests.members.Cases.assertRatios;
import static dev.anechoic.tests.members.Cases.history;
import static dev.anechoic.tests.members.Cases.omegas;
import static dev.anechoic.tests.members.Cases.probes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.tests.support.Near;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Options that none of the papers' cases needs, each from a study file and against a closed form. */
class RarerOptionsTest {
    /** A cantilever with L = E = 1 and G = 0.4, under a unit force at its tip. */
    private static final String CANTILEVER = """
            mesh: {nodes: {root: [0], tip: [1]}, lines: {span: [root, tip]}}
            order: 1
            materials: {unit: {density: 1, youngs_modulus: 1, poisson_ratio: 0.25}}
            boundaries: {root: fixed}
            sources: [{type: force, group: tip, value: [0, 1, 0]}]
            analysis: {type: static}
            outputs: {probes: {points: [[1]], quantities: uy}}
            """;

    @ParameterizedTest
    @CsvSource({"exact, '[0, 1, 0]', 1", "exact, '[0, 0, 1]', 4", "ordinary, '[0, 0, 1]', 4"})
    void aTurnedSectionBendsAboutItsOtherAxis(String method, String axis, double moment) {
        Complex tip = probes(
                        Cases.of(
                                CANTILEVER,
                                "regions.span={physics: beam, material: unit, motion: space, theory: timoshenko, method: "
                                        + method + ", section_y: " + axis + "}",
                                "regions.span.section={type: general, area: 10, moment: 1, moment_y: 4, torsion_constant: 1, shear_factor: 0.5}"))
                .get(0);
        // L³ / 3EI + L / κGA.
        Near.relative(tip, 1 / (3 * moment) + 1 / (0.5 * 0.4 * 10), 0, 1e-9);
    }

    @Test
    void aQuadratureBeamTakesItsOwnShearStiffness() {
        Complex tip = probes(Cases.of(
                        CANTILEVER,
                        "regions.span={physics: quadrature_beam, material: unit, area: 10, second_moment: 1, theory: timoshenko, shear_factor: 0.5, shear_modulus: 0.1}",
                        "sources.0.value=[0, 0, 1]",
                        "outputs.probes.quantities=uz"))
                .get(0);
        Near.relative(tip, 1.0 / 3 + 1 / (0.5 * 0.1 * 10), 0, 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"'[top]', 0.25", "'[top, bottom]', 0.5"})
    void theAirInAStiffPipeSoundsAsItsEndsAllow(String open, double wavelengths) {
        double[] found = omegas(Cases.of("""
                mesh: {nodes: {bottom: [0.05, 0], top: [0.05, 2]}, lines: {wall: [bottom, top]}}
                order: 1
                regions:
                  wall: {physics: pipe, material: steel, thickness: 0.004, fluid: {density: 1.2, sound_speed: 340}}
                boundaries: {bottom: fixed, top: fixed}
                analysis: {type: modes, count: 1}
                """, "regions.wall.open_ends=" + open));
        assertRatios(found, 1e-4, Cases.TURN * 340 * wavelengths / 2);
    }

    @Test
    void theKernelsOfANonLocalBeamMeetInTheirLimits() {
        Function<String, Complex> tip = kernel -> probes(Cases.of(
                        CANTILEVER,
                        "mesh.divisions=8",
                        "regions.span={physics: beam, material: unit, section: {type: general, area: 10, moment: 1}}",
                        "attachments=[{type: nonlocal, group: span, bending: 50, " + kernel + "}]"))
                .get(0);
        // (1 + s / n)⁻ⁿ tends to exp(-s), and every kernel is one over a length that is long enough.
        Complex exponential = tip.apply("length: 0.2");
        assertThat(exponential.getReal()).isLessThan(0.9 / 3);
        Near.relative(tip.apply("length: 2000, attenuation: power_law, exponent: 10000"), exponential, 1e-3);
        Near.relative(tip.apply("length: 1000, attenuation: gaussian"), tip.apply("length: 1e6"), 1e-5);
    }

    @Test
    void newmarksParametersGiveHisRecurrence() {
        double beta = 0.3025;
        double gamma = 0.6;
        double step = 0.25;
        // One linear element has m = 1 / 3 and k = 1. Starting undeformed, it has no acceleration.
        double[] expected = new double[9];
        double speed = 1;
        for (int n = 1; n < expected.length; n++) {
            double before = -3 * expected[n - 1];
            expected[n] = (expected[n - 1] + step * speed + (0.5 - beta) * step * step * before)
                    / (1 + 3 * beta * step * step);
            speed += step * ((1 - gamma) * before - gamma * 3 * expected[n]);
        }
        assertClose(
                history(Cases.of(
                        UNIT_ROD,
                        "regions.rod.method=ordinary",
                        "boundaries={a: fixed}",
                        "analysis={type: member_transient, end: 2, step: 0.25, beta: 0.3025, gamma: 0.6, initial_rate: {ux: x}}",
                        "outputs.probes={points: [[1]], quantities: ux}")),
                1e-6,
                expected);
    }

    @Test
    void aHybridElementsUnitOfLengthHardlyMatters() {
        assertRatios(
                omegas(Cases.example("series-frame/hybrid", "regions.outline.reference_length=0.5")),
                0.003,
                Math.PI / 24);
    }

    @Test
    void anAdmittanceStandsForTheBranchThatItDescribes() {
        Function<String, Complex> deflection = circuit -> probes(Cases.example(
                        "metamaterials/shunted-cell",
                        "mesh={shape: rectangle, to: [0.3, 0.3], divisions: [3, 3]}",
                        "boundaries={outer: fixed}",
                        "attachments=[{type: shunt, group: all, tiles: [3, 3], " + circuit + "}]",
                        "sources=[{type: force, at: [0.15, 0.15], value: [0, 0, 1]}]",
                        "analysis={type: harmonic, frequencies: [120]}",
                        "outputs.probes={points: [[0.15, 0.15]], quantities: uz}",
                        "expect=[]"))
                .get(0);
        Complex branch = deflection.apply("inductance: 5, resistance: 800");
        assertThat(branch.getImaginary()).isGreaterThan(0.01 * branch.norm());
        Near.relative(deflection.apply("admittance: 1 / (800 - 2i * pi * f * 5)"), branch, 1e-8);
    }

    @Test
    void aShorterBayResonatesHigherByTheSquareOfItsSpan() {
        double[] from = Cases.example("metamaterials/rib-waves", "analysis.bay.spans=[0.09, 0.09]", "expect=[]")
                .table("stop_bands")
                .numbers("from");
        assertRatios(from, 1e-4, 170.38 / 0.81);
    }

    @Test
    void anOrthotropicBlockOnSpringsStretchesByItsConstants() {
        var corner = probes(Cases.of("""
                mesh: {shape: box, to: [1, 1, 1], divisions: [1, 1, 1]}
                regions:
                  all:
                    physics: solid
                    material:
                      density: 1
                      orthotropic: {youngs_moduli: [10, 4, 2], shear_moduli: [1, 1, 1], poisson_ratios: [0.1, 0.2, 0.3]}
                boundaries:
                  xmin: {type: spring, normal_stiffness: 5}
                  ymin: symmetry
                  zmin: symmetry
                sources: [{type: traction, group: xmax, value: [1, 0, 0]}]
                analysis: {type: static}
                outputs: {probes: {points: [[1, 1, 1]], quantities: [ux, uy, uz]}}
                """));
        assertClose(corner.stream().mapToDouble(Complex::getReal).toArray(), 1e-10, 1.0 / 5 + 1.0 / 10, -0.03, -0.02);
    }
}
