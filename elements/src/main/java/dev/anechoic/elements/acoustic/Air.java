package dev.anechoic.elements.acoustic;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** Humid air as a mixture of ideal gases, with the absorption of ISO 9613-1. */
@Plugin(name = "air", summary = "Air from its temperature, pressure and humidity, with its absorption.")
public record Air(
        @Option(value = "The temperature.", unit = "°C") double temperature,
        @Option(value = "The static pressure.", unit = "Pa") double pressure,

        @Option(value = "The relative humidity.", unit = "%")
        double humidity,

        @Option("Whether it absorbs sound. Without that, it does not depend on the frequency.")
        boolean absorption)
        implements FluidModel {
    private static final double FREEZING = 273.15;
    private static final double TRIPLE_POINT = 273.16;
    private static final double ROOM = 293.15;
    private static final double ATMOSPHERE = 101_325;
    private static final double GAS_CONSTANT = 8.314462618;
    private static final double DRY_MOLAR_MASS = 0.0289647;
    private static final double VAPOUR_MOLAR_MASS = 0.01801528;
    private static final double PRANDTL = 0.71;

    public Air {
        Require.that("temperature", temperature > -FREEZING, "must be above absolute zero, in °C");
        Require.positive("pressure", pressure);
        Require.that("humidity", humidity >= 0 && humidity <= 100, "must be from 0 to 100, in per cent");
        Require.that(
                "humidity",
                vapourShare(temperature, pressure, humidity) <= 1,
                "asks for more vapour than there is gas. The temperature is in °C and the pressure in Pa; give hot air its own 'humidity', such as 0");
    }

    public Air() {
        this(20, ATMOSPHERE, 50, true);
    }

    public Air temperature(double given) {
        return Options.with(this, "temperature", given);
    }

    public Air pressure(double given) {
        return Options.with(this, "pressure", given);
    }

    public Air humidity(double given) {
        return Options.with(this, "humidity", given);
    }

    public Air absorption(boolean wanted) {
        return Options.with(this, "absorption", wanted);
    }

    /** Air at one atmosphere, from a temperature in °C and a humidity in per cent. */
    public static Fluid of(double temperature, double humidity) {
        return new Air(temperature, ATMOSPHERE, humidity, true).equivalent();
    }

    /** The same air without absorption. Its viscosity is Sutherland's. */
    @Override
    public Fluid fluid() {
        double kelvin = temperature + FREEZING;
        double vapour = vapourShare(temperature, pressure, humidity);
        double molarMass = DRY_MOLAR_MASS + vapour * (VAPOUR_MOLAR_MASS - DRY_MOLAR_MASS);
        double density = pressure * molarMass / (GAS_CONSTANT * kelvin);
        // A molecule of dry air has five degrees of freedom, and one of water six.
        double heatRatio = (7 + vapour) / (5 + vapour);
        double viscosity = 1.458e-6 * Math.pow(kelvin, 1.5) / (kelvin + 110.4);
        return Fluid.of(density, Math.sqrt(heatRatio * pressure / density)).viscous(viscosity, PRANDTL, heatRatio);
    }

    /** k = ω/c + iα. */
    @Override
    public Medium at(Complex omega) {
        Medium still = fluid().uniformAt(omega);
        Complex slowing = attenuation(omega.divide(2 * Math.PI))
                .multiplyPlusI()
                .multiply(still.speed())
                .divide(omega)
                .add(1);
        return absorption ? new Medium(still.density(), still.modulus().divide(slowing.square())) : still;
    }

    @Override
    public Fluid equivalent() {
        return absorption ? FluidModel.super.equivalent() : fluid();
    }

    @Override
    public Optional<String> doubtAt(double frequency) {
        double ratio = frequency / pressure;
        return temperature < -20 || temperature > 50 || pressure > 2e5 || pressure < 2e3 || ratio > 10
                ? Optional.of(
                        "its absorption is known from -20 to 50 °C, from 2 to 200 kPa, and up to 10 Hz for each Pa. Check the units, or give it 'absorption: false'")
                : Optional.empty();
    }

    /** α in Np/m: the classical part, and the relaxation of oxygen and of nitrogen. */
    private Complex attenuation(Complex frequency) {
        double kelvin = temperature + FREEZING;
        double warmth = kelvin / ROOM;
        double atmospheres = pressure / ATMOSPHERE;
        double h = 100 * vapourShare(temperature, pressure, humidity);
        double oxygen = atmospheres * (24 + 4.04e4 * h * (0.02 + h) / (0.391 + h));
        double nitrogen =
                atmospheres / Math.sqrt(warmth) * (9 + 280 * h * Math.exp(-4.170 * (1 / Math.cbrt(warmth) - 1)));
        Complex squared = frequency.square();
        Complex relaxation = squared.divide(oxygen)
                .add(oxygen)
                .reciprocal()
                .multiply(0.01275 * Math.exp(-2239.1 / kelvin))
                .add(squared.divide(nitrogen).add(nitrogen).reciprocal().multiply(0.1068 * Math.exp(-3352 / kelvin)));
        return relaxation
                .multiply(Math.pow(warmth, -2.5))
                .add(1.84e-11 * Math.sqrt(warmth) / atmospheres)
                .multiply(squared);
    }

    /** The share of the molecules that are water. */
    private static double vapourShare(double celsius, double pressure, double humidity) {
        double saturation =
                ATMOSPHERE * Math.pow(10, 4.6151 - 6.8346 * Math.pow(TRIPLE_POINT / (celsius + FREEZING), 1.261));
        return humidity / 100 * saturation / pressure;
    }
}
