package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Material;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.Require;
import org.hipparchus.complex.Complex;

/** An ideal or lossy fluid. A loss factor η turns c² into c² (1 - iη). */
public record Fluid(
        @Option(value = "The density.", unit = "kg/m³", required = true)
        Property density,

        @Option(value = "The speed of sound.", unit = "m/s", required = true)
        Property soundSpeed,

        @Option("The loss factor of the bulk modulus.") Property lossFactor)
        implements Material {
    /** Dry air at 20 °C. */
    public static final Fluid AIR = of(1.204, 343.2);

    /** Fresh water at 20 °C. */
    public static final Fluid WATER = of(998.2, 1482);

    public Fluid {
        density.requirePositive("density");
        soundSpeed.requirePositive("sound_speed");
        if (lossFactor.isConstant()) {
            Require.notNegative(
                    "loss_factor", lossFactor.at(new double[3], Complex.ZERO).getReal());
        }
    }

    public Fluid() {
        this(AIR.density, AIR.soundSpeed, AIR.lossFactor);
    }

    public static Fluid of(double density, double soundSpeed) {
        return new Fluid(Property.of(density), Property.of(soundSpeed), Property.of(0));
    }

    public Fluid lossFactor(double factor) {
        return new Fluid(density, soundSpeed, Property.of(factor));
    }
}
