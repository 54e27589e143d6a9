package dev.anechoic.boundaries.aml;

import dev.anechoic.boundaries.internal.guide.GuideCheck;
import dev.anechoic.boundaries.internal.layer.AbsorptionProfile;
import dev.anechoic.boundaries.internal.layer.ExtrusionDirections;
import dev.anechoic.boundaries.internal.layer.GrownLayer;
import dev.anechoic.boundaries.internal.layer.HullLayer;
import dev.anechoic.boundaries.internal.layer.LayerPlan;
import dev.anechoic.boundaries.internal.pml.TransientLayer;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A perfectly matched layer that grows itself on any convex boundary and needs no absorption parameter (Bériot and
 * Modave, "An automatic perfectly matched layer for acoustic finite element simulations in convex domains of general
 * shape").
 */
@Plugin(name = "aml", summary = "An absorbing layer that grows itself on any convex boundary of a fluid or a solid.")
public record Aml(
        @Option("The number of cells across it; two, or one on an automatic hull, and more at low frequency.") @Nullable
        Integer layers,

        @Option(value = "Its thickness; by default about one cell for each layer.", unit = "m") @Nullable
        Double thickness,

        @Option("The polynomial order across it; the model's, and at least 4.") @Nullable
        Integer order,

        @Option("The ratio of each cell to the one before; by default it follows the frequency.") @Nullable
        Double grading,

        @Option("How the absorption grows with depth.") Absorption absorption,

        @Option("The factor on the hyperbolic absorption; the paper has 1.")
        double strength)
        implements Exterior, FollowsWavenumber {
    public Aml {
        LayerPlan.Settings.check(layers, thickness, order, grading);
        Require.positive("strength", strength);
    }

    public Aml() {
        this(null, null, null, null, Absorption.HYPERBOLIC, 2);
    }

    public static Aml defaults() {
        return new Aml();
    }

    public Aml layers(int count) {
        return new Aml(count, thickness, order, grading, absorption, strength);
    }

    public Aml thickness(double metres) {
        return new Aml(layers, metres, order, grading, absorption, strength);
    }

    public Aml order(int degree) {
        return new Aml(layers, thickness, degree, grading, absorption, strength);
    }

    public Aml grading(double ratio) {
        return new Aml(layers, thickness, order, ratio, absorption, strength);
    }

    public Aml absorption(Absorption kind) {
        return new Aml(layers, thickness, order, grading, kind, strength);
    }

    public Aml strength(double factor) {
        return new Aml(layers, thickness, order, grading, absorption, factor);
    }

    @Override
    public List<Exterior> offers(Purpose purpose, Layout layout, Band band) {
        return switch (purpose) {
            case AUTOMATIC -> List.of(this);
            case REFERENCE -> refined(layout.space()).stream().toList();
            default -> List.of();
        };
    }

    @Override
    public Exterior within(double error, Layout layout, Band band) {
        return HullLayer.within(error, layout, band)
                .map(cell -> order(cell.order()).strength(Math.max(strength, cell.strength())))
                .orElse(this);
    }

    @Override
    public int offerPrecedence() {
        return 10;
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        OpenSurface surface = assembly.band().stepped()
                ? new OpenSurface(boundary, assembly, "aml")
                : OpenSurface.mixed(boundary, assembly, "aml");
        if (assembly.band().stepped()) {
            TransientLayer.requireNone(order, grading, strength != defaults().strength);
            new TransientLayer(null, thickness, layers, null, null).attach(surface);
            return;
        }
        surface.requireConvex();
        GuideCheck.watchLayer(surface);
        AbsorptionProfile profile = absorption == Absorption.HYPERBOLIC
                ? AbsorptionProfile.hyperbolic(strength)
                : AbsorptionProfile.polynomial(3, 1e-6);
        LayerPlan.Settings chosen = new LayerPlan.Settings(layers, thickness, order, grading, profile, false);
        LayerPlan plan = new LayerPlan(
                surface,
                equals(new Aml(null, null, order, null, Absorption.HYPERBOLIC, Math.max(strength, defaults().strength)))
                        ? LayerPlan.singleCell(surface, profile, order).orElse(chosen)
                        : chosen);
        GrownLayer.grow(surface, plan, ExtrusionDirections.columns(surface));
    }

    @Override
    public Optional<Exterior> refined(Space space) {
        if (order != null && layers == null && thickness == null && HullLayer.isHull(space.mesh())) {
            HullLayer finer = new HullLayer(order, strength).refined();
            return Optional.of(defaults().order(finer.order()).strength(finer.strength()));
        }
        return Optional.of(defaults().order(LayerPlan.refinedOrder(order, space)));
    }

    @Override
    public boolean growsCells() {
        return true;
    }

    @Override
    public List<Exterior> ladder() {
        Aml free = new Aml(null, null, null, null, absorption, strength);
        return List.of(free.layers(1).order(3), free.layers(1), free, free.order(6), free.order(8), free.order(12));
    }

    /** The absorption σ at a depth r of a layer of thickness δ. */
    public enum Absorption {
        /** strength / (δ - r). */
        HYPERBOLIC,
        /** As r³, scaled for a reflection of 1e-6. */
        POLYNOMIAL
    }
}
