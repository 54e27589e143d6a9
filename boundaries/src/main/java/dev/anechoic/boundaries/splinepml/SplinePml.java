package dev.anechoic.boundaries.splinepml;

import dev.anechoic.boundaries.internal.guide.GuideCheck;
import dev.anechoic.boundaries.internal.layer.AbsorptionProfile;
import dev.anechoic.boundaries.internal.layer.GrownLayer;
import dev.anechoic.boundaries.internal.layer.LayerPlan;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.internal.spline.SpanBasis;
import dev.anechoic.elements.nurbs.Knots;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A layer that is lofted between a NURBS boundary and its offset, and stretched along that parameter, with zero on its outer face. Wedges fill the gaps at sharp edges
 * (Venås and Kvamsdal, "Isogeometric Analysis of Acoustic Scattering with Perfectly Matched Layers").
 */
@Plugin(name = "spline_pml", summary = "An absorbing layer of splines that grows itself on any convex NURBS boundary.")
public record SplinePml(
        @Option(value = "Its thickness; by default about one span for each layer.", unit = "m") @Nullable
        Double thickness,

        @Option("The number of knot spans across it; four, and more at low frequency or for a thick layer.") @Nullable
        Integer layers,

        @Option("The degree across it; the model's, and at least 3.") @Nullable
        Integer order,

        @Option("The ratio of each span to the one before; by default it follows the frequency.") @Nullable
        Double grading,

        @Option("How the absorption grows with depth.") Absorption absorption,

        @Option("The n of the absorption; by default 1 if it is unbounded, and else 2.") @Nullable
        Double power,

        @Option("The factor on an unbounded absorption, whose γ is strength / (k thickness).")
        double strength,

        @Option("The echo of a normal wave that a bounded absorption aims for.")
        double reflection)
        implements Exterior, FollowsWavenumber {
    private static final int MOST_LAYERS = 12;

    public SplinePml {
        LayerPlan.Settings.check(layers, thickness, order, grading);
        Require.between("order", Objects.requireNonNullElse(order, 1), 1, Knots.HIGHEST_DEGREE);
        Require.positive("strength", strength);
        Require.that("reflection", reflection > 0 && reflection < 1, "must lie between 0 and 1");
        Require.that(
                "power",
                power == null || (power >= 1 && power < (absorption.isUnbounded() ? 3 : 20)),
                "must be at least 1, and below 3 for an unbounded absorption or 20 for a bounded one");
    }

    public SplinePml() {
        this(null, null, null, null, Absorption.HYPERBOLIC, null, 1, 1e-6);
    }

    public static SplinePml defaults() {
        return new SplinePml();
    }

    public SplinePml thickness(double metres) {
        return Options.with(this, "thickness", metres);
    }

    public SplinePml layers(int count) {
        return Options.with(this, "layers", count);
    }

    public SplinePml order(int degree) {
        return Options.with(this, "order", degree);
    }

    public SplinePml absorption(Absorption kind) {
        return Options.with(this, "absorption", kind);
    }

    public SplinePml grading(double given) {
        return Options.with(this, "grading", given);
    }

    public SplinePml power(double given) {
        return Options.with(this, "power", given);
    }

    public SplinePml strength(double given) {
        return Options.with(this, "strength", given);
    }

    public SplinePml reflection(double given) {
        return Options.with(this, "reflection", given);
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        OpenSurface surface = new OpenSurface(boundary, assembly, "spline_pml");
        if (!(surface.faces().get(0).trace().basis() instanceof SpanBasis)) {
            throw new UnsuitableException(
                    "'spline_pml' needs a NURBS geometry, but '%s' lies on a mesh of Lagrange cells.", boundary);
        }
        surface.requireConvex();
        surface.requireFrequency();
        GuideCheck.watchLayer(surface);
        // A span adds a single function, so it must be short against the wave however long the boundary's own spans
        // are.
        double omega = assembly.band().highest();
        double span =
                Math.min(surface.cellSize(), assembly.space().order() * surface.fastestSpeed(omega) / (4 * omega));
        int count = layers != null
                ? layers
                : Math.max(
                        plan(surface, null, span).count() + 2,
                        thickness == null ? 0 : (int) Math.min(MOST_LAYERS, Math.ceil(thickness / span)));
        GrownLayer.growSplines(surface, plan(surface, count, span), new Loft(surface).columns());
    }

    @Override
    public List<Exterior> ladder() {
        SplinePml free = new SplinePml(null, null, null, null, absorption, power, strength, reflection);
        return List.of(
                free.layers(2),
                free,
                free.layers(6).order(4),
                free.layers(8).order(6),
                free.layers(12).order(8));
    }

    private LayerPlan plan(OpenSurface surface, @Nullable Integer count, double span) {
        int degree = Objects.requireNonNullElse(
                order, Math.max(3, surface.assembly().space().order()));
        AbsorptionProfile profile = new SplineAbsorption(
                absorption,
                Objects.requireNonNullElse(power, absorption.isUnbounded() ? 1.0 : 2.0),
                absorption.isUnbounded() ? strength : -Math.log(reflection) / 2);
        return new LayerPlan(surface, new LayerPlan.Settings(count, thickness, degree, grading, profile, false), span);
    }

    /** The absorption σ at a fraction ξ of the thickness. */
    public enum Absorption {
        /** γ / (1 - ξ)ⁿ, which is unbounded and needs no tuning. */
        HYPERBOLIC,
        /** The same less γ, so that it starts from zero. */
        CONTINUOUS,
        /** As ξⁿ, scaled for the reflection. */
        POLYNOMIAL,
        /** As ξ (exp(nξ) - 1), scaled for the reflection. */
        EXPONENTIAL;

        boolean isUnbounded() {
            return this == HYPERBOLIC || this == CONTINUOUS;
        }
    }
}
