package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** A vibrating wall. Its load is -iω ∫ v q, for a normal velocity v into the fluid. */
@Plugin(name = "velocity", summary = "A wall of a fluid that vibrates with a prescribed velocity.")
public record Velocity(
        @Option(
                value = "The velocity; along the normal into the fluid, unless a direction is given.",
                unit = "m/s",
                required = true)
        Property value,

        @Option("The direction in which the wall moves as a whole.")
        double @Nullable [] direction)
        implements BoundaryCondition {
    @NullUnmarked
    public Velocity {
        direction = direction == null ? null : Vectors.direction("direction", direction);
    }

    public Velocity() {
        this(Property.of(1), null);
    }

    public static Velocity of(double value) {
        return of(Property.of(value));
    }

    public static Velocity of(Property value) {
        return new Velocity(value, null);
    }

    /** The same speed as a rigid motion along one direction. */
    public Velocity along(double... motion) {
        return new Velocity(value, motion);
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        List<Element> faces = FluidWalls.oneSided(boundary, assembly);
        assembly.load((vector, omega) -> vector.integrate(Acoustic.PRESSURE, faces, point -> {
            double inward = direction == null ? 1 : -Vectors.dot(direction, point.normal());
            return new Complex[] {
                value.at(point).multiply(omega.multiplyMinusI()).multiply(inward)
            };
        }));
    }

    @Override
    public Reflection reflection() {
        return Reflection.EVEN;
    }
}
