package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.QuadratureRule;

/** Scalar functions on a reference cell. */
public interface Basis {
    Shape shape();

    int size();

    /** The polynomial degree. */
    int order();

    /**
     * Writes function a's value at {@code out[a]}, and its derivative along reference axis d at
     * {@code out[(d + 1) * size() + a]}.
     */
    void evaluate(double[] point, double[] out);

    /** Whether it has continuous derivatives from cell to cell, and so about one function for each cell. */
    default boolean isSmooth() {
        return false;
    }

    /** Whether it is one of a few long-lived bases that many elements share, so its tables are worth keeping. */
    default boolean isShared() {
        return false;
    }

    /** The basis whose tables serve a function of this one's: itself, unless it is made of another's functions. */
    default Basis full() {
        return this;
    }

    /** The coefficients of the {@link #full} basis for some of this one's: complex numbers, for each component in turn. */
    default double[] expand(double[] coefficients) {
        return coefficients;
    }

    default Tabulation tabulate(QuadratureRule rule) {
        return isShared()
                ? rule.remember(this, Tabulation.class, () -> new Tabulation(this, rule))
                : new Tabulation(this, rule);
    }
}
