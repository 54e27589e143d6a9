package dev.anechoic.meshio.nurbs;

import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;

/** A line, rectangle or box as one patch, the group {@code domain}. Its sides are {@code xmin} to {@code zmax}, and together {@code outer}. */
@Plugin(name = "brick", summary = "A line, rectangle or box aligned with the axes, as one spline patch.")
public record Brick(
        @Option(value = "The corner with the least coordinates, of which there are one to three.", unit = "m")
        double[] from,

        @Option(value = "The opposite corner.", unit = "m") double[] to)
        implements ExactShape {
    public Brick {
        Vectors.checked("from", from);
        Require.that("to", to.length == from.length, "must list as many coordinates as 'from'");
        for (int axis = 0; axis < to.length; axis++) {
            Require.that("to", to[axis] > from[axis], "must be beyond 'from' along every axis");
        }
    }

    public Brick() {
        this(new double[2], new double[] {1, 1});
    }

    /** The brick with a corner at the origin. */
    public static Brick of(double... lengths) {
        return new Brick(new double[lengths.length], lengths);
    }

    @Override
    public Patches patches() {
        Nurbs patch = Nurbs.line(from, Vectors.plus(Vectors.of(from), to[0] - from[0], Vectors.of(1)));
        for (int axis = 1; axis < to.length; axis++) {
            patch = patch.extruded(Vectors.times(to[axis] - from[axis], Vectors.of(0, 2 - axis, axis - 1)));
        }
        Patches brick = Patches.of("the brick", patch).group("domain", "patch1");
        String[] sides = new String[2 * to.length];
        for (int side = 0; side < sides.length; side++) {
            String end = side % 2 == 0 ? "min" : "max";
            sides[side] = "patch1." + "uvw".charAt(side / 2) + end;
            brick = brick.group("xyz".charAt(side / 2) + end, sides[side]);
        }
        return brick.group("outer", sides);
    }
}
