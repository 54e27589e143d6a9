package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Property;
import java.util.List;
import org.hipparchus.complex.Complex;

/** Marks a record of material constants, which a study may name from its {@code materials} or give in place. */
public interface Material {
    /** The properties that it reads, which tell whether it varies with position or frequency. */
    default List<Property> properties() {
        return List.of();
    }

    /** Whether it would give out energy at a point and an angular frequency, under the time factor exp(-iωt). */
    default boolean gains(double[] position, Complex omega) {
        return false;
    }
}
