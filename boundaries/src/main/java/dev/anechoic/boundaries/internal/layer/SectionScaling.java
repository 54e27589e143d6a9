package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.model.Band;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a layer round the section of a guide. A guided wave crosses the layer with any wavenumber from nearly zero
 * up to that of the slowest medium, real if it leaks and imaginary if it is trapped. So the depth is turned by one angle
 * into the complex plane, which makes both kinds fade, and the cells grow geometrically from the one scale to the other.
 */
final class SectionScaling implements DepthScaling {
    private static final double ANGLE = Math.toRadians(55);

    /** The first cell, and the whole depth at the first level, in units of c/ω for the slowest and the fastest wave. */
    private static final double FIRST = 2;

    private static final double DEPTH = 12;

    /** A depth adds waves of the layer's own, and round a line far fewer than round an area. */
    private static final double DEEPER_ON_A_LINE = 16;

    private static final double DEEPER_EACH_LEVEL = 3;

    private final OpenSurface surface;
    private final int level;

    SectionScaling(OpenSurface surface) {
        this.surface = surface;
        level = surface.assembly().band().sectionLevel();
    }

    /** Whether the layer is to be tuned in this way. */
    static boolean applies(Band band, LayerPlan.Settings given) {
        boolean free = given.layers() == null && given.thickness() == null && given.grading() == null;
        return band.sectionLevel() > (free ? 0 : 1);
    }

    @Override
    public int order(@Nullable Integer least) {
        return Math.max(Objects.requireNonNullElse(least, 0), 3 + 2 * level);
    }

    @Override
    public double first(double omega) {
        double slowest = surface.faces().stream()
                .mapToDouble(face -> surface.mediumOf(face)
                        .speeds(face.trace().centre(), omega)
                        .slowest())
                .min()
                .orElseThrow();
        return Math.min(surface.cellSize(), FIRST * slowest / omega);
    }

    @Override
    public double depth(double omega) {
        return DEPTH
                * (surface.ambient().dimension() == 1 ? DEEPER_ON_A_LINE : 1)
                * Math.pow(DEEPER_EACH_LEVEL, level - 1)
                * surface.fastestSpeed(omega)
                / omega;
    }

    @Override
    public double angle() {
        return ANGLE;
    }
}
