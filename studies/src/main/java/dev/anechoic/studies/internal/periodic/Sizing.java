package dev.anechoic.studies.internal.periodic;

import dev.anechoic.fem.model.Log;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sizes a Bloch mode synthesis: it adds boundary or interior modes until neither changes the bands at a few probe points. */
public final class Sizing {
    private static final double[][] PROBES = {{Math.PI, 0, 0}, {0.3, 0.2, 0.1}, {2.7, 2.2, 2.9}};

    private final Substructure parts;
    private final boolean enhanced;
    private final int bands;
    private final int dimension;
    private final Map<List<Integer>, Synthesis> built = new HashMap<>();

    public Sizing(Substructure parts, boolean enhanced, int bands, int dimension) {
        this.parts = parts;
        this.enhanced = enhanced;
        this.bands = bands;
        this.dimension = dimension;
    }

    /** The smallest model found within a tolerance. A number of modes that is given stays as it is. */
    public Synthesis choose(
            @Nullable Integer interiorModes, @Nullable Integer boundaryModes, double tolerance, Log log) {
        int interior = Objects.requireNonNullElse(interiorModes, 3 * bands + 2);
        int boundary = Objects.requireNonNullElse(boundaryModes, bands + 2);
        double error = 0;
        while (interiorModes == null || boundaryModes == null) {
            // More boundary modes are cheap to try. For the interior, the gain of the last third bounds what is left.
            double ofBoundary = boundaryModes != null || boundary >= parts.sharedCount()
                    ? 0
                    : change(model(interior, boundary), model(interior, 2 * boundary));
            double ofInterior = interiorModes != null || interior >= parts.innerCount()
                    ? 0
                    : change(model(interior * 2 / 3, boundary), model(interior, boundary)) * (enhanced ? 0.5 : 2);
            error = 1.5 * ofBoundary + ofInterior;
            if (error <= tolerance || interior > 40 * bands + 200) {
                break;
            }
            boundary *= 1.5 * ofBoundary > tolerance / 2 ? 2 : 1;
            interior += ofInterior > tolerance / 2 ? interior / 2 : 0;
        }
        if (error > tolerance) {
            log.warn(
                    "Bloch mode synthesis reached a relative error of about %.1e, not %.1e. Turn 'enhanced' on, or loosen the tolerance.",
                    error, tolerance);
        }
        log.resolve(
                "analysis.synthesis.interior_modes", model(interior, boundary).interiorModes());
        log.resolve("analysis.synthesis.boundary_modes", Math.min(boundary, parts.sharedCount()));
        return model(interior, boundary);
    }

    private Synthesis model(int interior, int boundary) {
        return built.computeIfAbsent(
                List.of(interior, boundary), unused -> parts.synthesise(interior, boundary, enhanced));
    }

    private double change(Synthesis coarse, Synthesis fine) {
        double worst = 0;
        for (double[] probe : PROBES) {
            List<BandSolver.Wave> before = coarse.at(Arrays.copyOf(probe, dimension), bands);
            List<BandSolver.Wave> after = fine.at(Arrays.copyOf(probe, dimension), bands);
            double floor = 1e-4 * after.get(after.size() - 1).omega().getReal();
            for (int band = 0; band < Math.min(before.size(), after.size()); band++) {
                worst = Math.max(
                        worst,
                        before.get(band)
                                        .omega()
                                        .subtract(after.get(band).omega())
                                        .norm()
                                / Math.max(floor, after.get(band).omega().getReal()));
            }
        }
        return worst;
    }
}
