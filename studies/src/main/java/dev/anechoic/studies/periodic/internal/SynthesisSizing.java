package dev.anechoic.studies.periodic.internal;

import dev.anechoic.fem.model.Log;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sizes a Bloch mode synthesis: it adds boundary or interior modes until neither changes the bands at a few probe points. */
public final class SynthesisSizing {
    private static final double[][] PROBES = {{Math.PI, 0, 0}, {0.3, 0.2, 0.1}, {2.7, 2.2, 2.9}};

    private final Substructure parts;
    private final boolean enhanced;
    private final int bands;
    private final int dimension;
    private final Map<Size, BlochModeSynthesis> built = new HashMap<>();
    private final Map<Size, List<double[]>> probed = new HashMap<>();

    public SynthesisSizing(Substructure parts, boolean enhanced, int bands, int dimension) {
        this.parts = parts;
        this.enhanced = enhanced;
        this.bands = bands;
        this.dimension = dimension;
    }

    /** The smallest model found within a tolerance. A number of modes that is given stays as it is. */
    public BlochModeSynthesis choose(
            @Nullable Integer interiorModes, @Nullable Integer boundaryModes, double tolerance, Log log) {
        int interior = Objects.requireNonNullElse(interiorModes, 3 * bands + 2);
        int boundary = Objects.requireNonNullElse(boundaryModes, bands + 2);
        double error;
        while (true) {
            // Enhancement mends only the interior, so the boundary is tried without it, which is far cheaper.
            double ofBoundary = boundaryModes != null || boundary >= parts.sharedCount()
                    ? 0
                    : 1.5 * change(probe(interior, boundary, false), probe(interior, 2 * boundary, false));
            if (ofBoundary > tolerance / 2) {
                boundary *= 2;
                continue;
            }
            // For the interior, the gain of the last third bounds what is left.
            double ofInterior = interiorModes != null || interior >= parts.innerCount()
                    ? 0
                    : change(probe(interior * 2 / 3, boundary, enhanced), probe(interior, boundary, enhanced))
                            * (enhanced ? 0.5 : 2);
            error = ofBoundary + ofInterior;
            if (!(error > tolerance) || interior > 40 * bands + 200) {
                break;
            }
            interior += interior / 2;
        }
        if (error > tolerance) {
            log.warn(
                    "Bloch mode synthesis reached a relative error of about %.1e, not %.1e. Turn 'enhanced' on, or loosen the tolerance.",
                    error, tolerance);
        }
        BlochModeSynthesis chosen = model(new Size(interior, boundary, enhanced));
        log.resolve("analysis.synthesis.interior_modes", chosen.interiorModes());
        log.resolve("analysis.synthesis.boundary_modes", Math.min(boundary, parts.sharedCount()));
        return chosen;
    }

    private BlochModeSynthesis model(Size size) {
        return built.computeIfAbsent(size, unused -> parts.synthesise(size.interior, size.boundary, size.enhanced));
    }

    /** A model's frequencies at each probe point. */
    private List<double[]> probe(int interior, int boundary, boolean withResidual) {
        return probed.computeIfAbsent(
                new Size(interior, boundary, withResidual),
                size -> Arrays.stream(PROBES)
                        .map(probe -> model(size).at(Arrays.copyOf(probe, dimension), bands).stream()
                                .mapToDouble(wave -> wave.omega().getReal())
                                .toArray())
                        .toList());
    }

    private static double change(List<double[]> coarse, List<double[]> fine) {
        double worst = 0;
        for (int probe = 0; probe < PROBES.length; probe++) {
            double[] before = coarse.get(probe);
            double[] after = fine.get(probe);
            for (int band = 0; band < Math.min(before.length, after.length); band++) {
                worst = Math.max(
                        worst,
                        Math.abs(before[band] - after[band]) / Math.max(1e-4 * after[after.length - 1], after[band]));
            }
        }
        return worst;
    }

    private record Size(int interior, int boundary, boolean enhanced) {}
}
