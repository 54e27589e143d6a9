package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Alternative;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A locally reacting wall, p = Z v with v the velocity into the wall. Its term is -iω ∫ p q / Z. */
@Plugin(name = "impedance", summary = "A locally reacting wall of a fluid: a given impedance, or a porous layer.")
public record Impedance(
        @Option(
                value =
                        "The pressure over the velocity into the wall; under exp(-iωt) a mass has a negative imaginary part.",
                unit = "Pa s/m",
                required = true)
        @Alternative("material")
        @Nullable
        Property value,

        @Option("A porous material, in place of a value.") @Nullable
        Fluid material,

        @Option(value = "The depth of that material, on a hard back; by default it is endless.", unit = "m") @Nullable
        Double thickness)
        implements BoundaryCondition {
    public Impedance {
        Require.that("value", (value == null) != (material == null), "or 'material' must be given, and not both");
        Require.that(
                "value",
                value == null
                        || !value.isConstant()
                        || !value.at(new double[3], Complex.ZERO).isZero(),
                "cannot be zero; use a soft boundary for that");
        Require.that(
                "thickness",
                thickness == null || (thickness > 0 && material != null),
                "must be positive, and goes with 'material'");
    }

    public Impedance(Property value) {
        this(value, null, null);
    }

    public Impedance() {
        this(Property.of(413));
    }

    public static Impedance of(Complex value) {
        return new Impedance(Property.of(value));
    }

    /** An endless depth of a material, such as a ground. */
    public static Impedance of(Fluid material) {
        return new Impedance(null, material, null);
    }

    /** A layer of a material on a hard back. */
    public static Impedance of(Fluid material, double thickness) {
        return new Impedance(null, material, thickness);
    }

    /** Z, whether it was given or is that of the material. */
    public Property impedance() {
        return material == null ? Objects.requireNonNull(value) : new OfLayer(material, thickness);
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        FluidWalls.addTerms(this, boundary, assembly);
        Optional.ofNullable(material)
                .flatMap(Fluid::model)
                .ifPresent(model -> Ranges.check(
                        assembly, model, boundary.name(), thickness == null ? model::surfaceDoubtAt : model::doubtAt));
    }

    @Override
    public List<WeakTerm> terms(Ambient ambient) {
        Property impedance = impedance();
        return List.of(WeakTerm.of(
                Factor.DAMPING,
                (point, form) -> form.addMass(impedance.at(point).reciprocal()),
                impedance));
    }

    @Override
    public boolean partsFluid() {
        return true;
    }

    /** ρc, or for a thickness d, iρc cot kd. */
    private record OfLayer(Fluid material, @Nullable Double thickness) implements Property {
        @Override
        public Complex at(double[] position, Complex omega) {
            Complex speed = material.speedAt(position, omega);
            Complex endless = material.densityAt(position, omega).multiply(speed);
            return thickness == null
                    ? endless
                    : endless.multiplyPlusI()
                            .divide(omega.divide(speed).multiply(thickness).tan());
        }

        @Override
        public boolean dependsOnPosition() {
            return material.properties().stream().anyMatch(Property::dependsOnPosition);
        }

        @Override
        public boolean dependsOnFrequency() {
            return thickness != null || material.properties().stream().anyMatch(Property::dependsOnFrequency);
        }
    }
}
