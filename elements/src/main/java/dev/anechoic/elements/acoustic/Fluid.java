package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Material;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** An ideal or lossy fluid. A loss factor η turns c² into c² (1 - iη). */
public record Fluid(
        @Option(value = "The density.", unit = "kg/m³", required = true)
        Property density,

        @Option(value = "The speed of sound.", unit = "m/s", required = true)
        Property soundSpeed,

        @Option("The loss factor of the bulk modulus.") Property lossFactor,

        @Option(
                value =
                        "The dynamic viscosity, for losses at walls and in pores; by default that of air for a gas, and of water for a liquid.",
                unit = "Pa s")
        @Nullable
        Double viscosity,

        @Option("The Prandtl number; by default likewise.") @Nullable
        Double prandtl,

        @Option("The ratio of the specific heats; by default likewise.") @Nullable
        Double heatRatio)
        implements Material {
    /** Dry air at 20 °C. */
    public static final Fluid AIR = of(1.204, 343.2);

    /** Fresh water at 20 °C. */
    public static final Fluid WATER = of(998.2, 1482);

    /** An imaginary part below this share of a value is rounding. */
    private static final double ROUNDING = 1e-9;

    private static final double DENSEST_GAS = 100;
    private static final Thermoviscous OF_AIR = new Thermoviscous(1.84e-5, 0.71, 1.4);
    private static final Thermoviscous OF_WATER = new Thermoviscous(1.002e-3, 7.0, 1.007);

    public Fluid {
        if (density.isConstant() && !(density.at(new double[3], Complex.ZERO).getImaginary() > 0)) {
            density.requirePositive("density");
        }
        soundSpeed.requirePositive("sound_speed");
        if (lossFactor.isConstant()) {
            Require.notNegative(
                    "loss_factor", lossFactor.at(new double[3], Complex.ZERO).getReal());
        }
        Require.that("viscosity", viscosity == null || viscosity > 0, "must be positive");
        Require.that("prandtl", prandtl == null || prandtl > 0, "must be positive");
        Require.that("heat_ratio", heatRatio == null || heatRatio >= 1, "must be 1 or more");
    }

    public Fluid(Property density, Property soundSpeed, Property lossFactor) {
        this(density, soundSpeed, lossFactor, null, null, null);
    }

    public Fluid() {
        this(AIR.density, AIR.soundSpeed, AIR.lossFactor);
    }

    public static Fluid of(double density, double soundSpeed) {
        return new Fluid(Property.of(density), Property.of(soundSpeed), Property.of(0));
    }

    public Fluid lossFactor(double factor) {
        return new Fluid(density, soundSpeed, Property.of(factor), viscosity, prandtl, heatRatio);
    }

    /** The same fluid with the constants of its boundary layers. */
    public Fluid viscous(double dynamicViscosity, double prandtlNumber, double ratioOfHeats) {
        return new Fluid(density, soundSpeed, lossFactor, dynamicViscosity, prandtlNumber, ratioOfHeats);
    }

    public Fluid lossFactor(Property given) {
        return Options.with(this, "loss_factor", given);
    }

    /** The model that it comes from, if any. */
    public Optional<FluidModel> model() {
        return density instanceof ModelledProperty modelled ? Optional.of(modelled.model()) : Optional.empty();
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
                    "'density' has negative real and imaginary parts at %s Hz, so the fluid would give out energy. The time factor is exp(-iωt), unless a study gives another 'convention': conjugate data that are meant for the other.",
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

    /** The fluid itself, or that in the pores of its model. */
    Fluid free() {
        return model().map(law -> law.fluid().free()).orElse(this);
    }

    void requireUniform(String key) {
        Require.that(key, properties().stream().noneMatch(Property::dependsOnPosition), "must be the same everywhere");
    }

    FluidModel.Medium mediumAt(double[] position, Complex omega) {
        Complex inertia = densityAt(position, omega);
        return new FluidModel.Medium(
                inertia, inertia.multiply(speedAt(position, omega).square()));
    }

    FluidModel.Medium uniformAt(Complex omega) {
        return mediumAt(new double[3], omega);
    }

    /** |k| of a uniform fluid at a frequency in Hz. */
    double wavenumberAt(double frequency) {
        double omega = 2 * Math.PI * frequency;
        return omega / speedAt(new double[3], new Complex(omega)).norm();
    }

    /** A fluid whose density varies is taken for a gas. */
    Thermoviscous thermoviscous() {
        boolean liquid =
                density.isConstant() && density.at(new double[3], Complex.ZERO).getReal() > DENSEST_GAS;
        Thermoviscous usual = model().map(law -> law.fluid().thermoviscous()).orElse(liquid ? OF_WATER : OF_AIR);
        return new Thermoviscous(
                Objects.requireNonNullElse(viscosity, usual.viscosity),
                Objects.requireNonNullElse(prandtl, usual.prandtl),
                Objects.requireNonNullElse(heatRatio, usual.heatRatio));
    }

    /** The constants that set the losses at a wall. */
    record Thermoviscous(double viscosity, double prandtl, double heatRatio) {}
}
