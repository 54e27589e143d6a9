package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.space.Face;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a layer round a section whose fields vary along z. A wave crosses it with the wavenumber κ = √(k² - kz²),
 * which is real or imaginary, and tends to zero as the wave turns along z. The layer is as deep as the least κ needs.
 *
 * <p>It also serves layered ground. Near a resonance of soft soil, that has waves which fade outwards while their crests run
 * inwards. They grow in a layer that is turned too far, so the angle falls as the contrast of the speeds rises.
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

    /** Above this ratio of shear speeds ground counts as layered. The angle, in degrees, is then this over the ratio, within two bounds. */
    private static final double LAYERED = 1.4;

    private static final double TURN = 75;
    private static final double LEAST_TURN = 12;
    private static final double MOST_TURN = 45;
    private static final double PARALLEL = 0.999;

    private final OpenSurface surface;
    private final int order;
    private final double angle;
    /** For each medium, its slowest and its fastest face. */
    private final List<Face> samples = new ArrayList<>();

    ObliqueScaling(OpenSurface surface, int order) {
        this.surface = surface;
        this.order = order;
        double omega = surface.assembly().band().highest();
        for (Continuum medium : surface.media()) {
            List<Face> own = surface.faces().stream()
                    .filter(face -> surface.mediumOf(face).equals(medium))
                    .toList();
            Comparator<Face> speed = Comparator.comparingDouble(
                    face -> medium.speeds(face.trace().centre(), omega).slowest());
            samples.addAll(List.of(Collections.min(own, speed), Collections.max(own, speed)));
        }
        angle = Math.toRadians(Math.max(LEAST_TURN, Math.min(MOST_TURN, TURN / contrast(surface))));
    }

    /** Whether the layer is to be tuned in this way. */
    static boolean applies(OpenSurface surface, LayerPlan.Settings given) {
        boolean layered = surface.assembly().band().reference() == null
                && given.profile().isHyperbolic()
                && contrast(surface) > LAYERED
                && !endsGuide(surface);
        return (layered || !surface.ambient().axialWavenumber().isZero())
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
        return DEPTH * order * flatness() / Math.max(least, LEAST * slowest);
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
        return angle;
    }

    /** A wave fades more slowly at a smaller angle, so the cells must follow it further. */
    @Override
    public double growth() {
        return 1 + (GROWTH - 1) / flatness();
    }

    private double flatness() {
        return Math.sin(Math.toRadians(MOST_TURN)) / Math.sin(angle);
    }

    /** Flat cuts across ground on rock have exact ends, and a check of their own. */
    private static boolean endsGuide(OpenSurface surface) {
        double[] first = surface.faces().get(0).normal();
        return surface.faces().stream().allMatch(face -> Math.abs(Vectors.dot(face.normal(), first)) > PARALLEL);
    }

    /** The ratio of the highest shear speed along a surface to the lowest. */
    private static double contrast(OpenSurface surface) {
        double omega = surface.assembly().band().highest();
        DoubleSummaryStatistics speeds = surface.faces().stream()
                .filter(face -> surface.fieldOf(face).components() > 1)
                .mapToDouble(face -> surface.mediumOf(face)
                        .speeds(face.trace().centre(), omega)
                        .slowest())
                .summaryStatistics();
        return speeds.getCount() == 0 ? 1 : speeds.getMax() / speeds.getMin();
    }

    private double across(double k) {
        return surface.ambient().inPlane(new Complex(k)).norm() + Double.MIN_NORMAL;
    }

    /** Those of the slowest and the fastest wave of each medium. */
    private DoubleStream wavenumbers(double omega) {
        return samples.stream()
                .map(face -> surface.mediumOf(face).speeds(face.trace().centre(), omega))
                .flatMapToDouble(speeds -> DoubleStream.of(omega / speeds.slowest(), omega / speeds.fastest()));
    }
}
