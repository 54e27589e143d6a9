package dev.anechoic.fem.model;

import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The angular frequencies, in rad/s, that a model is assembled for. Treatments derive their defaults from it.
 *
 * @param reference if given, the analysis needs an operator that is polynomial in ω: a treatment that can freeze its
 *     dependence on frequency does so at this value
 */
public record Band(double lowest, double highest, @Nullable Complex reference, boolean stepped) {
    /** For an analysis that has no frequency in mind, such as a static one or the lowest modes. */
    public static final Band NONE = new Band(0, 0, Complex.ZERO);

    public Band(double lowest, double highest, @Nullable Complex reference) {
        this(lowest, highest, reference, false);
    }

    /** For an analysis that steps in time, from its signals' main frequency to their highest. Its terms must be real. */
    public static Band inTime(double main, double highest) {
        return new Band(main, highest, new Complex(main), true);
    }

    public static Band between(double lowest, double highest) {
        return new Band(lowest, highest, null);
    }

    public static Band at(double omega) {
        return between(omega, omega);
    }

    /** The same band, with treatments frozen at one frequency. */
    public Band frozenAt(Complex omega) {
        return new Band(lowest, highest, omega);
    }

    /** Whether the operator is needed at one frequency alone, so that its terms may be summed as they are made. */
    public boolean isSingle() {
        return reference == null && lowest == highest;
    }
}
