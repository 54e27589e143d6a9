package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Role;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.space.Face;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * The one cell of a layer on a body's automatic hull, for a given error. The rules follow the reflection of spherical
 * harmonics from that cell on a sphere of radius R, for kR from 3 to 150: larger bodies send more of their waves along it.
 */
public record HullLayer(int order, double strength) {
    /** The error is about this times kR, over the gain of each order. */
    private static final double ERROR_PER_RADIAN = 1e-2;

    private static final double GAIN = 6;
    /** On a smaller hull the fields that fade off rims and corners reach the layer, and the sphere is no guide. */
    private static final double LEAST_RADIANS = 5;

    private static final int LEAST_ORDER = 3;
    private static final int HIGH_ORDER = 7;
    private static final int HIGHEST_ORDER = 12;
    private static final double LEAST_STRENGTH = 2;
    private static final double MOST_STRENGTH = 4;
    private static final double STRENGTH_STEP = 0.5;

    /** Whether a mesh has an open boundary that its maker calls rounded. */
    public static boolean isHull(Mesh mesh) {
        return Role.ROUNDED.cellsOf(mesh).length > 0;
    }

    /** None on any other boundary, and on a body that is small beside the wavelength. */
    public static Optional<HullLayer> within(double error, Layout layout, Band band) {
        Mesh mesh = layout.space().mesh();
        if (!isHull(mesh) || layout.openings().size() != 1 || band.reference() != null || !(band.lowest() > 0)) {
            return Optional.empty();
        }
        List<Face> faces = layout.openings().get(0).boundary().faces();
        if (!(layout.regionOf(faces.get(0)).physics() instanceof ScalarMedium medium)) {
            return Optional.empty();
        }
        double[][] centres = faces.stream().map(face -> face.trace().centre()).toArray(double[][]::new);
        double radius = 0;
        for (int axis = 0; axis < centres[0].length; axis++) {
            int along = axis;
            DoubleSummaryStatistics span =
                    Arrays.stream(centres).mapToDouble(centre -> centre[along]).summaryStatistics();
            radius = Math.max(radius, (span.getMax() - span.getMin()) / 2);
        }
        double radians = radius
                * band.highest()
                / medium.speeds(centres[0], band.highest()).fastest();
        if (radians * band.lowest() / band.highest() < LEAST_RADIANS) {
            return Optional.empty();
        }
        int order = (int) Math.ceil(Math.log(ERROR_PER_RADIAN * radians / error) / Math.log(GAIN));
        // The best strength is 1 + ln(kR) / 2, here in steps of a half.
        return Optional.of(new HullLayer(
                Math.max(LEAST_ORDER, Math.min(HIGHEST_ORDER, order)),
                sound(1 + STRENGTH_STEP * Math.rint(Math.log(radians)))));
    }

    /**
     * One order gains a factor of about six, and more strength serves the waves that run along a large hull. A wave that
     * meets the layer head on fades as the power {@code strength} of the depth left, so high orders need a whole number.
     */
    public HullLayer refined() {
        if (strength <= LEAST_STRENGTH || order >= HIGH_ORDER) {
            return new HullLayer(Math.min(LayerPlan.HIGHEST_ORDER, order + 2), sound(Math.ceil(strength)));
        }
        return new HullLayer(Math.max(LEAST_ORDER, order) + 1, sound(strength + STRENGTH_STEP));
    }

    private static double sound(double strength) {
        return Math.max(LEAST_STRENGTH, Math.min(MOST_STRENGTH, strength));
    }
}
