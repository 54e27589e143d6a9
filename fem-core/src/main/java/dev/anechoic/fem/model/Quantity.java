package dev.anechoic.fem.model;

import java.util.function.Function;
import org.hipparchus.complex.Complex;

/**
 * Something that a probe can read.
 *
 * @param array its array in field files, or empty to leave it out; the components of a vector share one name
 */
public record Quantity(String name, String unit, String array, Function<FieldPoint, Complex> value) {
    /** A quantity for probes alone. */
    public static Quantity of(String name, String unit, Function<FieldPoint, Complex> value) {
        return new Quantity(name, unit, "", value);
    }

    /** The same quantity, written to field files under its own name. */
    public Quantity shown() {
        return shownIn(name);
    }

    /** The same quantity, written to field files as the next component of an array. */
    public Quantity shownIn(String vector) {
        return new Quantity(name, unit, vector, value);
    }

    /** Whether it is the size of other quantities, and so has no phase. */
    public boolean isModulus() {
        return name.equals("von_mises");
    }
}
