package dev.anechoic.meshio.shapes;

import dev.anechoic.solvers.support.Require;
import org.jspecify.annotations.Nullable;

/** A span of angles, in degrees. It is closed if it is a whole circle with no cut. */
record Arc(double start, double span, boolean closed) {
    static Arc of(double @Nullable [] angles) {
        if (angles == null) {
            return new Arc(0, 360, true);
        }
        Require.that(
                "angles",
                angles.length == 2 && angles[1] > angles[0] && angles[1] - angles[0] <= 360,
                "must be two rising angles at most 360 degrees apart, such as [0, 90]");
        return new Arc(angles[0], angles[1] - angles[0], angles[1] - angles[0] == 360);
    }

    /** The point at a fraction of the way along the arc. Points on the axes lie exactly on them. */
    double[] point(double radius, double fraction) {
        double degrees = start + span * fraction;
        double x = Math.abs(degrees % 180) == 90 ? 0 : Math.cos(Math.toRadians(degrees));
        double y = degrees % 180 == 0 ? 0 : Math.sin(Math.toRadians(degrees));
        return new double[] {radius * x, radius * y, 0};
    }
}
