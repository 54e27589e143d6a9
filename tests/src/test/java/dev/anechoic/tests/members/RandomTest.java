package dev.anechoic.tests.members;

import static dev.anechoic.tests.members.Cases.UNIT_ROD;
import static dev.anechoic.tests.members.Cases.and;
import static dev.anechoic.tests.members.Cases.assertClose;
import static dev.anechoic.tests.members.Cases.assertRatios;
import static dev.anechoic.tests.members.Cases.numbers;
import static dev.anechoic.tests.members.Cases.omegas;
import static dev.anechoic.tests.members.Cases.pick;
import static dev.anechoic.tests.members.Cases.probes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.member.Beam;
import dev.anechoic.elements.member.BeamSection;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.fem.form.Property;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.random.RandomResponse;
import dev.anechoic.tests.support.Near;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Responses to white noise, against closed forms and the cases of Alotta, Di Paola, Failla and Pinnola. */
class RandomTest {
    /** One element with m = 1 and k = 4. */
    private static Results oscillator(double order, String... settings) {
        return Cases.of(
                UNIT_ROD,
                and(
                        new String[] {
                            "regions.rod={physics: bar, material: {density: 3, youngs_modulus: 4, poisson_ratio: 0}, area: 1}",
                            "boundaries={a: fixed}",
                            "sources={type: force, group: b, value: 1}",
                            "outputs.probes={points: [[1]], quantities: ux}",
                            "attachments={type: springpot, at: 1, direction: 1, coefficient: 0.5, order: " + order
                                    + "}",
                            "analysis={type: random, frequencies: 1e3}"
                        },
                        settings));
    }

    private static Results beam(String... settings) {
        return Cases.example("nonlocal-beam/study", settings);
    }

    private static double[] covariances(Results results) {
        return results.table("covariance").numbers("value");
    }

    @ParameterizedTest
    @CsvSource({"0.25, 6.46535104", "0.5, 2.95938659", "0.75, 1.94635482", "1, 1.57079633"})
    void aFractionalOscillatorHasItsVarianceInClosedFormAndByQuadrature(double order, double variance) {
        assertRatios(covariances(oscillator(order)), 1e-7, variance);
        assertRatios(covariances(oscillator(order, "analysis.modes=0")), 1e-7, variance);
    }

    @ParameterizedTest
    @CsvSource({"40, 1e-6", "0, 2e-4"})
    void sampleHistoriesGrowAsTheImpulseResponseSays(int modes, double tolerance) {
        Table growth = oscillator(
                        0.5,
                        "analysis.modes=" + modes,
                        "analysis.frequencies=20",
                        "analysis.monte_carlo={end: 5, step: 0.005, samples: 400}")
                .table("growth");
        assertClose(pick(growth.numbers("impulse_response"), 200, 1000), tolerance, 0.375316808, -0.238078666);
        assertThat(growth.numbers("variance")[1000]).isCloseTo(2.075118, within(10 * tolerance));
        assertThat(growth.numbers("sample_variance")[1000])
                .isCloseTo(2.075118, withinPercentage(300 * Math.sqrt(2.0 / 400)));
    }

    /** A load of the first mode's shape leaves one oscillator, with the stationary variance π S₀ / c ω². */
    @Test
    void anExactBeamHasHistoriesToo() {
        Model beam = Model.on(new Wireframe()
                        .node("a", 0)
                        .node("b", 1)
                        .line("span", "a", "b")
                        .mesh())
                .order(1)
                .region(
                        "span",
                        Beam.of(BeamSection.given(0, 1, 1, 0, 0)).exact().damping(4))
                .boundary("a", Fixed.of(Freedom.UY))
                .boundary("b", Fixed.of(Freedom.UY))
                .source(new Traction(
                        "span",
                        List.of(Property.of(0), Property.ofPosition(at -> new Complex(Math.sin(Math.PI * at[0])))),
                        null,
                        List.of()));
        Results results = RandomResponse.over(Frequencies.of(20), 1)
                .monteCarlo(3, 0.01, 400)
                .solve(beam, List.of(new double[] {0.5}), "uy");
        double variance = Math.PI / (4 * Math.pow(Math.PI, 4));
        double ringing = Math.sqrt(Math.pow(Math.PI, 4) - 4);
        Table growth = results.table("growth");
        assertRatios(covariances(results), 1e-3, variance);
        assertClose(
                pick(growth.numbers("impulse_response"), 50), 1e-4, Math.exp(-1) * Math.sin(0.5 * ringing) / ringing);
        assertRatios(pick(growth.numbers("variance"), 300), 1e-3, variance);
        assertRatios(pick(growth.numbers("sample_variance"), 300), 3 * Math.sqrt(2.0 / 400), variance);
    }

    /** A massless spring passes its load unchanged, so a band of width Δω gives the variance 2 S₀ Δω / k². */
    @Test
    void aLoadThatDependsOnFrequencyColoursTheNoise() {
        Results results = oscillator(
                1,
                "regions.rod.material.density=1e-12",
                "attachments=",
                "sources.value=(omega > 3) * (omega < 10)",
                "analysis.frequencies=[1, 5]");
        assertRatios(covariances(results), 1e-5, 2 * 7 / 16.0);
    }

    @Test
    void aShakenSupportIsNotTakenForAForce() {
        Results results =
                oscillator(1, "sources=", "boundaries={a: {type: displacement, ux: 1}}", "analysis.frequencies=1");
        assertThat(results.log().resolved())
                .containsEntry("analysis.variances", "quadrature up to the highest frequency");
    }

    @ParameterizedTest
    @CsvSource({"1e11, 207697.1, 1291848.8, 0.7011268", "0, 199748.8, 1236851.6, 0.7634476"})
    void theElasticNonLocalBeam(String coefficient, double first, double second, double compliance) {
        String[] elastic = {"attachments.1=", "attachments.0.bending=" + coefficient + " * (area / h)^2"};
        assertRatios(omegas(beam(and(elastic, "analysis={type: modes, count: 2}"))), 1e-5, first, second);
        assertThat(omegas(beam(and(elastic, "boundaries=", "analysis={type: modes, count: 3}")))[1])
                .isLessThan(100);
        Near.relative(
                probes(beam(and(elastic, "analysis=static", "sources={type: force, group: tip, value: [0, 1]}")))
                        .get(0),
                compliance,
                0,
                1e-5);
    }

    @ParameterizedTest
    @CsvSource({
        "0.25, 1e10, 2.21923e-15 7.78096e-16 2.74469e-16, 2.22e-15 2.75e-16, 2.58582e-22 4.23204e-21",
        "0.75, 1e6, 2.05140e-14 7.06071e-15 2.43677e-15, 2.07e-14 2.46e-15, 3.45393e-22 3.63829e-20"
    })
    void theFractionalNonLocalBeam(
            double order, String coefficient, String computed, String published, String densities) {
        Results results = beam(
                "attachments.1.order=" + order,
                "attachments.1.bending=" + coefficient + " * (area / h)^2",
                "analysis.frequencies=[1e5 / (2 * pi), 2e5 / (2 * pi)]");
        assertRatios(covariances(results), 1e-4, numbers(computed));
        assertRatios(pick(covariances(results), 0, 2), 0.02, numbers(published));
        assertRatios(pick(results.table("spectra").numbers("density"), 0, 2), 1e-4, numbers(densities));
    }

    @Test
    void anEndlessDuctPassesAllTheNoiseAndABandThatStartsHighIsWarnedOf() {
        Model duct = Model.on(Line.of(0, 1).divisions(4).mesh())
                .order(5)
                .region("all", Acoustic.of(Fluid.of(2, 300)))
                .boundary("xmin", Velocity.of(1))
                .exterior("xmax", Sommerfeld.defaults());
        List<double[]> middle = List.of(new double[] {0.5});
        Results wide = RandomResponse.over(Frequencies.of(2, 200), 1).solve(duct, middle, "pressure");
        // |p| = ρc at every frequency, so the variance is (ρc)² S₀ 2ω.
        assertThat(wide.table("covariance").numbers("value")[0])
                .isCloseTo(600 * 600 * 2 * 2 * Math.PI * 200, withinPercentage(0.01));
        assertThat(wide.log().warnings()).isEmpty();
        assertThat(RandomResponse.over(Frequencies.of(100, 200), 1)
                        .solve(duct, middle, "pressure")
                        .log()
                        .warnings())
                .anyMatch(warning -> warning.contains("lies below 50 Hz"));
    }

    @Test
    @Tag("validation")
    void theBeamsTwoRoutesAgree() {
        assertRatios(
                covariances(beam("analysis.modes=0", "analysis.frequencies=1e8")),
                1e-6,
                covariances(beam("analysis.frequencies=1e8")));
    }
}
