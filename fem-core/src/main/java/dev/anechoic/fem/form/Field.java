package dev.anechoic.fem.form;

import org.jspecify.annotations.Nullable;

/**
 * An unknown field. Regions that name the same field share its unknowns where they touch.
 *
 * @param components 1 for a scalar
 * @param isPressure whether it is a pressure and not a motion: its rows, over ω², balance those of a structure
 */
public record Field(String name, int components, boolean isPressure) {
    /** A scalar field named {@code pressure} is the acoustic one. */
    public Field(String name, int components) {
        this(name, components, name.equals("pressure") && components == 1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field that && name.equals(that.name) && components == that.components;
    }

    @Override
    public int hashCode() {
        return name.hashCode() + components;
    }
}
