package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.fem.model.Band;
import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The cells of a layer whose depth is turned by one angle into the complex plane, so that waves fade in it whether they travel or not. */
interface DepthScaling {
    /** The most that a cell exceeds the one before. */
    double GROWTH = 3;

    /** The polynomial order across the layer, given any that the user chose. */
    int order(@Nullable Integer chosen);

    /** The lengths of the first cell and of them all. */
    double first(double omega);

    double depth(double omega);

    /** In radians. */
    double angle();

    default double growth() {
        return GROWTH;
    }

    /** The cells that span the scales all over a band. */
    default int count(Band band) {
        double ratio =
                Math.max(depth(band.lowest()) / first(band.lowest()), depth(band.highest()) / first(band.highest()));
        return Math.max(2, (int) Math.ceil(Math.log(1 + (growth() - 1) * ratio) / Math.log(growth())));
    }

    /** The turned depths, for cells that end at these lengths. */
    default ComplexDepths turned(double[] ends) {
        return new ComplexDepths(
                Arrays.stream(ends).map(end -> end * Math.cos(angle())).toArray(),
                new Complex(ends[ends.length - 1] * Math.sin(angle())),
                AbsorptionProfile.polynomial(0, Math.exp(-2)),
                false);
    }
}
