package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.Optional;

/** A prescribed total pressure. */
@Plugin(name = "pressure", summary = "A prescribed pressure on a fluid.")
public record Pressure(
        @Option(value = "The pressure.", unit = "Pa", required = true)
        Property value) implements EssentialCondition {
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
        Space space = assembly.space();
        assembly.load((vector, omega) -> {
            DenseMatrix values = space.interpolate(
                    nodes,
                    DenseMatrix.of(nodes.length, 1, (i, column) -> value.at(space.nodePosition(nodes[i]), omega)));
            for (int i = 0; i < rows.length; i++) {
                vector.prescribe(rows[i], values.get(i, 0));
            }
        });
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
