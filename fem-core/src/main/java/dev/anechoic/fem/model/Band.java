package dev.anechoic.fem.model;

import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The angular frequencies, in rad/s, that a model is assembled for. Treatments derive their defaults from it.
 *
 * @param reference if given, the analysis needs an operator that is polynomial in ω: a treatment that can freeze its
 *     dependence on frequency does so at this value
 * @param sectionLevel above 0, the model is the section of a guide, whose waves reach its layers at any rate of oscillation
 *     or decay. A layer then tunes itself for all of those, more finely at each level; past 1, whatever its own settings.
 * @param enrichment the orders that the cells have above those of a model that is being judged. A layer takes that model's depths.
 */
public record Band(
        double lowest, double highest, @Nullable Complex reference, boolean stepped, int sectionLevel, int enrichment) {
    /** For an analysis that has no frequency in mind, such as a static one or the lowest modes. */
    public static final Band NONE = new Band(0, 0, Complex.ZERO);

    public Band(double lowest, double highest, @Nullable Complex reference, boolean stepped, int sectionLevel) {
        this(lowest, highest, reference, stepped, sectionLevel, 0);
    }

    public Band(double lowest, double highest, @Nullable Complex reference, boolean stepped) {
        this(lowest, highest, reference, stepped, 0);
    }

    public Band(double lowest, double highest, @Nullable Complex reference) {
        this(lowest, highest, reference, false);
    }

    /** For an analysis that steps in time, from its signals' main frequency to their highest. Its terms must be real. */
    public static Band inTime(double main, double highest) {
        return new Band(main, highest, new Complex(main), true);
    }

    public Band enrichedBy(int orders) {
        return new Band(lowest, highest, reference, stepped, sectionLevel, orders);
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

    /** The same band, for the waves along a guide whose section the model is. */
    public Band ofSection(int level) {
        return new Band(lowest, highest, reference, stepped, level);
    }

    /** Whether the operator is needed at one frequency alone, so that its terms may be summed as they are made. */
    public boolean isSingle() {
        return reference == null && lowest == highest;
    }
}
