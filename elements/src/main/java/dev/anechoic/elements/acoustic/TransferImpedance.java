package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import org.hipparchus.complex.Complex;

/** A sheet inside a fluid that sound passes through: the pressure falls across it by Z times the normal velocity. */
@Plugin(name = "transfer_impedance", summary = "A sheet inside a fluid, such as a cloth, a mesh or a limp foil.")
public record TransferImpedance(
        @Option(
                value = "The fall in pressure across it over the velocity through it.",
                unit = "Pa s/m",
                required = true)
        Property value)
        implements BoundaryCondition {
    public TransferImpedance {
        Require.that(
                "value",
                !value.isConstant() || !value.at(new double[3], Complex.ZERO).isZero(),
                "cannot be zero; leave the sheet out for that");
    }

    public TransferImpedance() {
        this(Property.of(413));
    }

    public static TransferImpedance of(Complex value) {
        return new TransferImpedance(Property.of(value));
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        FluidWalls.addSheet(boundary, assembly, fluid -> value);
    }

    @Override
    public boolean partsFluid() {
        return true;
    }
}
