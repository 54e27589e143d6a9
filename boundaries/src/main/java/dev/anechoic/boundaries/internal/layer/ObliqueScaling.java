package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.model.Band;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a layer round a section whose fields vary along z. A wave crosses it with the wavenumber κ = √(k² - kz²),
 * which is real or imaginary, and tends to zero as the wave turns along z. The layer is as deep as the least κ needs.
 */
final class ObliqueScaling implements DepthScaling {
    /** The depth times the least |κ|, for each order across the layer: each order more takes a tenth off the reflection. */
    private static final double DEPTH = 1.7;

    /** The first cell times the greatest |κ|. */
    private static final double FIRST = 2;

    /** The least |κ| that is provided for, as a share of the slowest wave's k: of a bulk wave, and of a solid's surface wave. */
    private static final double LEAST = 0.01;

    private static final double LEAST_ON_SURFACE = 0.25;

    /** Surface waves have a wavenumber below this many times the slowest bulk wave's. */
    private static final double SURFACE = 1.5;

    private final OpenSurface surface;
    private final int order;

    ObliqueScaling(OpenSurface surface, int order) {
        this.surface = surface;
        this.order = order;
    }

    /** Whether the layer is to be tuned in this way. */
    static boolean applies(OpenSurface surface, LayerPlan.Settings given) {
        return !surface.ambient().axialWavenumber().isZero()
                && given.layers() == null
                && given.thickness() == null
                && given.grading() == null;
    }

    @Override
    public int order(@Nullable Integer chosen) {
        return order;
    }

    @Override
    public double first(double omega) {
        return Math.min(
                surface.cellSize(),
                FIRST / wavenumbers(omega).map(this::across).max().orElseThrow());
    }

    @Override
    public double depth(double omega) {
        double along = surface.ambient().axialWavenumber().norm();
        double slowest = wavenumbers(omega).max().orElseThrow();
        double least = wavenumbers(omega).map(this::across).min().orElseThrow();
        if (along < SURFACE * slowest && surface.fields().stream().anyMatch(field -> !field.isPressure())) {
            least = Math.min(least, Math.max(LEAST_ON_SURFACE * slowest, 2 * (slowest - along)));
        }
        return DEPTH * order / Math.max(least, LEAST * slowest);
    }

    /** Within a band, a wave may turn along z at any frequency. */
    @Override
    public int count(Band band) {
        double along = surface.ambient().axialWavenumber().norm();
        boolean turns = band.lowest() < band.highest()
                && wavenumbers(band.lowest()).min().orElseThrow() < along
                && wavenumbers(band.highest()).max().orElseThrow() > along;
        return DepthScaling.super.count(band) + (turns ? 2 : 0);
    }

    @Override
    public double angle() {
        return Math.PI / 4;
    }

    private double across(double k) {
        return surface.ambient().inPlane(new Complex(k)).norm() + Double.MIN_NORMAL;
    }

    /** Those of the slowest and the fastest wave of each medium. */
    private DoubleStream wavenumbers(double omega) {
        return surface.media().stream()
                .map(medium -> medium.speeds(
                        surface.faces().stream()
                                .filter(face -> surface.mediumOf(face).equals(medium))
                                .findFirst()
                                .orElseThrow()
                                .trace()
                                .centre(),
                        omega))
                .flatMapToDouble(speeds -> DoubleStream.of(omega / speeds.slowest(), omega / speeds.fastest()));
    }
}
