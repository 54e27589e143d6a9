package dev.anechoic.studies.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Near;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Trapped and leaky waves with the default layer, against the exact equations of a layer on a half-space. */
class OpenSectionTest {
    private static final double DEPTH = 12;
    private static final Elastic SOIL = Elastic.ofSpeeds(1600, 520, 210);
    private static final Elastic ROCK = Elastic.ofSpeeds(2300, 1900, 950);

    private static Model ground(Exterior layer) {
        Mesh mesh = new Wireframe()
                .node("top", 0)
                .node("base", DEPTH)
                .node("end", DEPTH + 2)
                .line("soil", "top", "base")
                .line("rock", "base", "end")
                .divisions(2)
                .mesh();
        return Model.on(mesh)
                .order(7)
                .region("soil", Solid.of(SOIL))
                .region("rock", Solid.of(ROCK))
                .exterior("end", layer);
    }

    /** The slowest root of Love's equation μ₁ q tan qh = μ₂ κ, with q and κ the wavenumbers in depth. */
    private static double love(double frequency) {
        double soil = 2 * Math.PI * frequency / 210;
        double span = Math.sqrt(soil * soil - Math.pow(2 * Math.PI * frequency / 950, 2));
        double q = new BrentSolver(1e-14)
                .solve(
                        200,
                        x -> 1600 * 210 * 210 * x * Math.sin(x * DEPTH)
                                - 2300.0 * 950 * 950 * Math.sqrt(span * span - x * x) * Math.cos(x * DEPTH),
                        0,
                        Math.min(span, Math.PI / (2 * DEPTH)));
        return Math.sqrt(soil * soil - q * q);
    }

    /** At 2 Hz it is barely trapped, and reaches a kilometre into the rock. A poor layer of the user's is only the start. */
    @ParameterizedTest
    @CsvSource({"2, false", "4.5, false", "9, false", "4.5, true"})
    void theLoveWaveRunsForwards(double frequency, boolean poor) {
        double k = love(frequency);
        double group = 2 * Math.PI * 2e-4 / (love(frequency + 1e-4) - love(frequency - 1e-4));
        DispersionCurves curves = Dispersion.at(frequency)
                .count(2)
                .nearSpeed(2 * Math.PI * frequency / k * 0.98)
                .solve(ground(poor ? Aml.defaults().layers(1).thickness(1) : Aml.defaults()));
        assertThat(curves.waves()).anySatisfy(wave -> {
            Near.relative(wave.wavenumber(), k, 0, 1e-6);
            assertThat(wave.groupVelocity()).isCloseTo(group, withinPercentage(0.1));
        });
        assertThat(curves.waves()).allMatch(wave -> wave.wavenumber().getImaginary() >= 0);
        assertThat(curves.log().warnings()).isEmpty();
    }

    /** A thin plate in water bends as D k⁴ = ω² (m + 2ρ / √(k² - k₀²)), far slower than any bulk wave. */
    @Test
    void theDefaultsFindTheBendingWaveOfAWetPlate() {
        double omega = 2 * Math.PI * 2000;
        Mesh mesh = new Wireframe()
                .node("under", -0.01)
                .node("back", 0)
                .node("front", 0.001)
                .node("over", 0.011)
                .line("plate", "back", "front")
                .line("below", "under", "back")
                .line("above", "front", "over")
                .mesh();
        Acoustic water = Acoustic.of(Fluid.of(1000, 1500));
        Model model = Model.on(mesh)
                .order(4)
                .region("plate", Solid.of(Elastic.STEEL))
                .region("below", water)
                .region("above", water)
                .exterior("under", Aml.defaults())
                .exterior("over", Aml.defaults());
        double exact = new BrentSolver(1e-10)
                .solve(
                        200,
                        k -> 210 / 10.92 * Math.pow(k, 4)
                                - omega * omega * (7.85 + 2000 / Math.sqrt(k * k - Math.pow(omega / 1500, 2))),
                        10,
                        1000);
        DispersionCurves curves = Dispersion.at(2000).solve(model);
        Near.among(curves.wavenumbers(2000), exact, 0, 2e-3 * exact);
        assertThat(curves.log().warnings()).isEmpty();
    }

    /** A slab of fast fluid on a hard floor leaks into a slow one. Its waves have (q₁ / ρ₁) tan q₁h = -i q₂ / ρ₂. */
    @Test
    void aWaveLeaksIntoAFarSlowerMedium() {
        double omega = 2 * Math.PI * 3000;
        Mesh mesh = new Wireframe()
                .node("floor", 0)
                .node("wall", 1)
                .node("end", 1.02)
                .line("core", "floor", "wall")
                .line("outside", "wall", "end")
                .mesh();
        Model model = Model.on(mesh)
                .order(8)
                .region("core", Acoustic.of(Fluid.of(1000, 1500)))
                .region("outside", Acoustic.of(Fluid.of(900, 100)))
                .exterior("end", Aml.defaults());
        DispersionCurves curves = Dispersion.at(3000).count(1).nearSpeed(1530).solve(model);
        Complex k = curves.waves().get(0).wavenumber();
        Complex inner = k.square().negate().add(Math.pow(omega / 1500, 2)).sqrt();
        Complex outer = k.square().negate().add(Math.pow(omega / 100, 2)).sqrt();
        Near.relative(
                inner.multiply(inner.tan()).divide(1000), outer.multiplyMinusI().divide(900), 1e-3);
        assertThat(k.getImaginary()).isPositive();
    }
}
