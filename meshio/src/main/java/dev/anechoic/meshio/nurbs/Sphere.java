package dev.anechoic.meshio.nurbs;

import dev.anechoic.elements.spline.Patches;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import org.jspecify.annotations.Nullable;

/** A sphere about the origin with its poles on the x axis. It has the groups of a {@link Revolution}. */
@Plugin(name = "sphere", summary = "An exact sphere about the origin, with the fluid round it.")
public record Sphere(
        @Option(value = "The radius.", unit = "m") double radius,

        @Option(value = Revolution.GAP, unit = "m") @Nullable
        Double gap,

        @Option(Revolution.FILLED) boolean filled,
        @Option(Revolution.MERIDIAN) boolean meridian)
        implements ExactShape {
    public Sphere {
        Require.positive("radius", radius);
    }

    public Sphere() {
        this(1, null, false, false);
    }

    public Sphere gap(double given) {
        return Options.with(this, "gap", given);
    }

    public Sphere filled(boolean wanted) {
        return Options.with(this, "filled", wanted);
    }

    public Sphere meridian(boolean wanted) {
        return Options.with(this, "meridian", wanted);
    }

    /** The sphere as a body of revolution, to which a gap and the rest can be added. */
    public static Revolution of(double radius) {
        return Revolution.of(new double[] {radius, 0}, new double[] {-radius, 0, 180});
    }

    @Override
    public Patches patches() {
        return new Revolution(of(radius).profile(), gap, null, filled, null, meridian).patches();
    }
}
