package dev.anechoic.fem.space;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Positions and Jacobians at the points of a rule, twelve numbers a point: column 0 is the position, and
 * column d its derivative along reference axis d - 1.
 *
 * @param imaginary the imaginary parts, if the map is stretched
 * @param anchors three numbers a point, where materials are to be evaluated if not at the real position
 */
public record MappedPoints(double[] real, double @Nullable [] imaginary, double @Nullable [] anchors) {
    /** The numbers per point. */
    public static final int STRIDE = 12;

    /** Where a column of a point starts. */
    public static int offset(int point, int column) {
        return STRIDE * point + 3 * column;
    }

    /** The real part of one column. */
    public double[] column(int point, int column) {
        return Arrays.copyOfRange(real, offset(point, column), offset(point, column) + 3);
    }

    public double[] position(int point) {
        return column(point, 0);
    }
}
