package dev.anechoic.fem.form;

import org.jspecify.annotations.Nullable;

/**
 * An unknown field. Regions that name the same field share its unknowns where they touch.
 *
 * @param components 1 for a scalar
 */
public record Field(String name, int components) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field that && name.equals(that.name) && components == that.components;
    }

    @Override
    public int hashCode() {
        return name.hashCode() + components;
    }
}
