package dev.anechoic.fem.model;

import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;

/** A treatment's refusal of a boundary. The message says what it needs; the model adds those that would work. */
public final class UnsuitableException extends InputException {
    private static final long serialVersionUID = 1;

    public UnsuitableException(String format, Object... values) {
        super(Text.format(format, values));
    }
}
