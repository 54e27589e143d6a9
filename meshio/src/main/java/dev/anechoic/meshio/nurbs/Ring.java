package dev.anechoic.meshio.nurbs;

import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;

/** The group {@code domain} between the circles {@code inner} and {@code outer}, in the plane z = 0. With no hole it is a disk. */
@Plugin(name = "ring", summary = "An exact ring or disk about the origin in the plane z = 0.")
public record Ring(
        @Option(value = "The radius of the hole, or zero.", unit = "m")
        double innerRadius,

        @Option(value = "The radius of the rim.", unit = "m")
        double outerRadius)
        implements ExactShape {
    public Ring {
        Require.notNegative("inner_radius", innerRadius);
        Require.that("outer_radius", outerRadius > innerRadius, "must be larger than 'inner_radius'");
    }

    public Ring() {
        this(1, 2);
    }

    @Override
    public Patches patches() {
        Nurbs ring = Nurbs.line(Vectors.of(innerRadius), Vectors.of(outerRadius))
                .revolved(new double[3], Vectors.of(0, 0, 1), 360);
        return Patches.of("the ring", ring)
                .group("domain", "patch1")
                .group("inner", "patch1.umin")
                .group("outer", "patch1.umax");
    }
}
