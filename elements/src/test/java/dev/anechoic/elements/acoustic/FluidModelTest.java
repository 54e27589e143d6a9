package dev.anechoic.elements.acoustic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FluidModelTest {
    private static final Complex KILOHERTZ = new Complex(2000 * Math.PI);

    private static Complex wavenumber(FluidModel model, Complex omega) {
        return omega.divide(model.at(omega).speed());
    }

    @Test
    void aTubeHasZwikkerAndKostensWavenumber() {
        assertThat(wavenumber(new NarrowTube(1e-3, Fluid.AIR), KILOHERTZ)
                        .subtract(new Complex(19.2475, 0.9913))
                        .norm())
                .isLessThan(1e-4);
    }

    /** Poiseuille's flow at a constant temperature. */
    @Test
    void slowFlowInAChannelOrAFoamIsResistedAndIsothermal() {
        Map<FluidModel, Double> resistivities = Map.of(
                new NarrowTube(1e-4, Fluid.AIR), 8 * 1.84e-5 / 1e-8,
                new Slit(1e-4, Fluid.AIR), 12 * 1.84e-5 / 1e-8,
                new JohnsonChampouxAllard(9000, 1, 1.3, 6e-5, 1e-4, Fluid.AIR), 9000.0);
        resistivities.forEach((model, resistivity) -> {
            FluidModel.Medium slow = model.at(Complex.ONE);
            assertThat(slow.density().getImaginary()).isCloseTo(resistivity, withinPercentage(1e-3));
            assertThat(slow.modulus().getReal()).isCloseTo(1.204 * 343.2 * 343.2 / 1.4, withinPercentage(1e-3));
        });
    }

    /** Kirchhoff's attenuation, which holds while the layers are thin. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.05, 1})
    void aWideTubeOrSlitHasKirchhoffsLoss(double radius) {
        double omega = KILOHERTZ.getReal();
        double loss = Math.sqrt(1.84e-5 * omega / (2 * 1.204)) * (1 + 0.4 / Math.sqrt(0.71)) / (radius * 343.2);
        assertThat(wavenumber(new NarrowTube(radius, Fluid.AIR), KILOHERTZ).getImaginary())
                .isCloseTo(loss, withinPercentage(0.01 / radius));
        assertThat(wavenumber(new Slit(radius, Fluid.AIR), KILOHERTZ).getImaginary())
                .isCloseTo(loss, withinPercentage(0.01 / radius));
    }

    /** Delany and Bazley's fits in their other published form, with X = ρf/σ. */
    @Test
    void theFibrousFitsAgreeInBothForms() {
        double x = 1.204 * 1000 / 20_000;
        Complex impedance = new Complex(1 + 0.0571 * Math.pow(x, -0.754), 0.087 * Math.pow(x, -0.732));
        Complex wavenumber = new Complex(1 + 0.0978 * Math.pow(x, -0.7), 0.189 * Math.pow(x, -0.595));
        FluidModel wool = new DelanyBazley(20_000, Fluid.AIR);
        assertThat(wool.at(KILOHERTZ)
                        .impedance()
                        .divide(impedance.multiply(1.204 * 343.2))
                        .subtract(1)
                        .norm())
                .isLessThan(0.01);
        assertThat(wavenumber(wool, KILOHERTZ)
                        .divide(wavenumber.multiply(KILOHERTZ).divide(343.2))
                        .subtract(1)
                        .norm())
                .isLessThan(0.02);
    }

    /** The table of ISO 9613-2, in dB/km at the exact middles of the octaves. */
    @ParameterizedTest
    @CsvSource({"20, 70, 1000, 5.0", "20, 70, 7943, 76.6", "10, 70, 3981, 32.8", "15, 20, 1995, 28.2"})
    void airAbsorbsAsTheStandardSays(double temperature, double humidity, double frequency, double decibels) {
        Complex k = wavenumber(new Air(temperature, 101_325, humidity, true), new Complex(2 * Math.PI * frequency));
        assertThat(20_000 * k.getImaginary() / Math.log(10)).isCloseTo(decibels, within(0.06));
    }

    @Test
    void dryAirAtRoomTemperatureIsTheBuiltInOne() {
        FluidModel.Medium dry = new Air(20, 101_325, 0, false).at(KILOHERTZ);
        assertThat(dry.density().getReal()).isCloseTo(1.204, within(5e-4));
        assertThat(dry.speed().getReal()).isCloseTo(343.2, within(0.05));
    }

    @Test
    void eachModelKnowsItsRange() {
        assertThat(new Miki(200_000, Fluid.AIR).doubtAt(125)).isPresent();
        assertThat(new Miki(200_000, Fluid.AIR).surfaceDoubtAt(125)).isEmpty();
        assertThat(new DelanyBazley(10_000, Fluid.AIR).doubtAt(50)).isPresent();
        assertThat(new DelanyBazley(10_000, Fluid.AIR).doubtAt(100)).isEmpty();
        assertThat(new JohnsonChampouxAllard(9000, 1, 1, 60, 100, Fluid.AIR).doubtAt(100))
                .isPresent();
        assertThat(new NarrowTube(0.1, Fluid.AIR).doubtAt(1000)).isPresent();
        assertThat(new Air(293, 101_325, 0, true).doubtAt(1000)).isPresent();
    }
}
