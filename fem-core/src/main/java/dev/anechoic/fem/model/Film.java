package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;

/** A fluid that is not meshed. */
public final class Film {
    /** The derivative of the scattered or radiated field along the normal into an exterior, where that has it as an unknown. */
    public static final Field SLOPE = new Field("normal_derivative", 1);

    private Film() {}
}
