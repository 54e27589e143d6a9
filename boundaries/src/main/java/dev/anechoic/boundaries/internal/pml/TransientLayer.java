package dev.anechoic.boundaries.internal.pml;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.solvers.support.Require;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A matched layer for an analysis that steps in time: even cells of the model's own order, and a polynomial absorption. */
public record TransientLayer(
        @Nullable String region,
        @Nullable Double thickness,
        @Nullable Integer layers,
        @Nullable Integer power,
        @Nullable Double reflection) {
    private static final double NODES_ACROSS = 12;

    /** Refuses the settings that only a layer at a frequency has. */
    public static void requireNone(@Nullable Integer order, @Nullable Double grading, boolean otherStrength) {
        Require.that(
                "strength",
                !otherStrength,
                "has no meaning in a transient analysis; use 'pml' with 'power' and 'reflection'");
        Require.that(
                "order",
                order == null && grading == null,
                "and 'grading' have no meaning in a transient analysis; give 'layers' or 'thickness'");
    }

    public void attach(OpenSurface surface) {
        Assembly assembly = surface.assembly();
        RealLayer layer = new RealLayer(
                surface,
                region,
                thickness,
                layers,
                Math.ceil(NODES_ACROSS / assembly.space().order()) * RealLayer.cellDepth(surface));
        assembly.stretchInTime(
                layer.stretch(Objects.requireNonNullElse(power, 2), Objects.requireNonNullElse(reflection, 1e-3)));
        layer.add(medium -> medium.terms(surface.ambient()));
    }
}
