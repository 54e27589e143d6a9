package dev.anechoic.meshio.nurbs;

import dev.anechoic.elements.spline.Patches;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import org.jspecify.annotations.Nullable;

/** A cylinder with flat ends, centred on the origin along the x axis. It has the groups of a {@link Revolution}. */
@Plugin(name = "cylinder", summary = "An exact cylinder with flat ends along the x axis, with the fluid round it.")
public record Cylinder(
        @Option(value = "The radius.", unit = "m") double radius,
        @Option(value = "The length.", unit = "m") double length,

        @Option(value = Revolution.GAP, unit = "m") @Nullable
        Double gap,

        @Option(Revolution.FILLED) boolean filled,
        @Option(Revolution.MERIDIAN) boolean meridian)
        implements ExactShape {
    public Cylinder {
        Require.positive("radius", radius);
        Require.positive("length", length);
    }

    public Cylinder() {
        this(1, 2, null, false, false);
    }

    public Cylinder gap(double given) {
        return Options.with(this, "gap", given);
    }

    public Cylinder filled(boolean wanted) {
        return Options.with(this, "filled", wanted);
    }

    public Cylinder meridian(boolean wanted) {
        return Options.with(this, "meridian", wanted);
    }

    /** The cylinder as a body of revolution, to which a gap and the rest can be added. */
    public static Revolution of(double radius, double length) {
        return Revolution.of(
                new double[] {length / 2, 0},
                new double[] {length / 2, radius},
                new double[] {-length / 2, radius},
                new double[] {-length / 2, 0});
    }

    @Override
    public Patches patches() {
        return new Revolution(of(radius, length).profile(), gap, null, filled, null, meridian).patches();
    }
}
