package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Property;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.hipparchus.complex.Complex;

/** A condition that adds no terms and no forces, so that analyses without a weak form can apply it point by point. */
public interface EssentialCondition extends BoundaryCondition {
    /** Whether it prescribes no values of its own. */
    default boolean isHomogeneous() {
        return true;
    }

    /** The value at which it holds a scalar field, if any. */
    default Optional<Property> scalarValue() {
        return reflection() == Reflection.ODD ? Optional.of(Property.of(0)) : Optional.empty();
    }

    /** One that makes the field a period further on exp(i phase) times the field here. */
    interface Periodic extends EssentialCondition {
        double[] period();

        /** The phase, in radians. The speed of the medium at the open boundary is there to be asked for. */
        double phase(double omega, DoubleSupplier speedOutside);

        /** exp(i phase) in a meshed model. */
        Complex factor(Layout layout, Complex omega);
    }
}
