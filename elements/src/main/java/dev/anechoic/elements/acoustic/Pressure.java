package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.Optional;

/** A prescribed total pressure. */
@Plugin(name = "pressure", summary = "A prescribed pressure on a fluid.")
public record Pressure(
        @Option(value = "The pressure.", unit = "Pa", required = true)
        Property value) implements EssentialCondition, FollowsWavenumber {
    public Pressure() {
        this(Property.of(1));
    }

    public static Pressure of(double value) {
        return new Pressure(Property.of(value));
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        new Soft().apply(boundary, assembly);
        int[] nodes = boundary.nodes();
        int[] rows = assembly.unknowns().of(Acoustic.PRESSURE, nodes);
        assembly.load((vector, omega) -> vector.prescribe(rows, assembly.space(), nodes, value));
    }

    @Override
    public Reflection reflection() {
        return Reflection.ODD;
    }

    @Override
    public boolean isHomogeneous() {
        return false;
    }

    @Override
    public Optional<Property> scalarValue() {
        return Optional.of(value);
    }
}
