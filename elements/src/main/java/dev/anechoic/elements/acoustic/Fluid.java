package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Material;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.List;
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

    /** An imaginary part below this share of a value is rounding. */
    private static final double ROUNDING = 1e-9;

    public Fluid {
        if (density.isConstant() && !(density.at(new double[3], Complex.ZERO).getImaginary() > 0)) {
            density.requirePositive("density");
        }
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

    @Override
    public List<Property> properties() {
        return List.of(density, soundSpeed, lossFactor);
    }

    /** A passive fluid has Im ρ ≥ 0 and Im ρc² ≤ 0. */
    @Override
    public boolean gains(double[] position, Complex omega) {
        Complex inertia = densityAt(position, omega);
        Complex modulus = inertia.multiply(speedAt(position, omega).square());
        return inertia.getImaginary() < -ROUNDING * inertia.norm()
                || modulus.getImaginary() > ROUNDING * modulus.norm();
    }

    /** The density. That of a lossy fluid, such as the air in a porous material, may have any real part. */
    Complex densityAt(double[] position, Complex omega) {
        Complex value = density.at(position, omega);
        if (value.getReal() <= 0 && value.getImaginary() < 0) {
            throw InputException.of(
                    "'density' has negative real and imaginary parts at %s Hz, so the fluid would give out energy. The time factor is exp(-iωt): conjugate data that are meant for exp(+jωt).",
                    Text.number(omega.getReal() / (2 * Math.PI)));
        }
        return value.isFinite() && value.getImaginary() > 0 ? value : density.positiveAt("density", position, omega);
    }

    /** The speed of sound with its loss. */
    Complex speedAt(double[] position, Complex omega) {
        Complex speed = soundSpeed.positiveAt("sound_speed", position, omega);
        Complex loss = lossFactor.at(position, omega);
        return loss.isZero()
                ? speed
                : speed.multiply(Complex.ONE.subtract(loss.multiplyPlusI()).sqrt());
    }
}
