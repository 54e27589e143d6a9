package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import org.hipparchus.complex.Complex;

/** A locally reacting wall, p = Z v with v the velocity into the wall. Its term is -iω ∫ p q / Z. */
@Plugin(name = "impedance", summary = "A locally reacting wall of a fluid.")
public record Impedance(
        @Option(
                value = "The pressure over the velocity into the wall; a mass has a negative imaginary part.",
                unit = "Pa s/m",
                required = true)
        Property value)
        implements BoundaryCondition {
    public Impedance {
        Require.that(
                "value",
                !value.isConstant() || !value.at(new double[3], Complex.ZERO).isZero(),
                "cannot be zero; use a soft boundary for that");
    }

    public Impedance() {
        this(Property.of(413));
    }

    public static Impedance of(Complex value) {
        return new Impedance(Property.of(value));
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {

        assembly.add(List.of(Acoustic.PRESSURE), FluidWalls.oneSided(boundary, assembly), terms(assembly.ambient()));
    }

    @Override
    public List<WeakTerm> terms(Ambient ambient) {
        return List.of(WeakTerm.of(
                Factor.DAMPING, (point, form) -> form.addMass(value.at(point).reciprocal()), value));
    }
}
