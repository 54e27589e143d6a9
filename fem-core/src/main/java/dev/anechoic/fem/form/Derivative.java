package dev.anechoic.fem.form;

import java.util.List;

/** What a term takes of a function: its value or one derivative. On a face, derivatives are tangential. */
public enum Derivative {
    VALUE,
    X,
    Y,
    Z;

    private static final List<Derivative> AXES = List.of(X, Y, Z);

    /** The derivative along axis 0, 1 or 2. */
    public static Derivative along(int axis) {
        return AXES.get(axis);
    }
}
