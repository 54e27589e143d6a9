package dev.anechoic.studies.harmonic;

import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.ResponseTables;
import org.hipparchus.complex.Complex;

/** The scattered or radiated field far away: F exp(ikr) / r in 3D, and F exp(ikr) / √r in 2D. */
public final class FarField {
    private final HelmholtzSurface envelope;
    private final OutputContext reading;

    FarField(HelmholtzSurface envelope, OutputContext reading) {
        this.envelope = envelope;
        this.reading = reading;
    }

    /** F along a direction, with r measured from the origin. */
    public Complex amplitude(double... direction) {
        double[] unit = Vectors.direction("direction", direction);
        Require.that("direction", envelope.isVisible(unit), "points into a wall");
        Require.that(
                "direction",
                unit[2] == 0 || reading.solution().problem().space().ambient().physicalDimension() == 3,
                "must lie in the plane of a 2D model");
        Ambient ambient = reading.solution().problem().space().ambient();
        Require.that(
                "direction",
                ambient.axisymmetric() || !ambient.summed(),
                "has no far field with 'invariant: z'. Use a probe");
        return reading.farAlong(unit);
    }

    /** 20 log₁₀ |F / A| along a direction, in dB, where A is the amplitude of the plane wave. */
    public double targetStrength(double... direction) {
        return ResponseTables.level(amplitude(direction), reading.solution().loadCase());
    }
}
