package dev.anechoic.boundaries.internal.guide;

import dev.anechoic.boundaries.internal.layer.OpenSurface;
import dev.anechoic.elements.internal.guide.GuidedWave;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.solvers.support.Text;

/** Looks for waves that a layer would amplify: those whose phase runs against their energy. */
public final class BackwardWaves {
    private BackwardWaves() {}

    /** Warns if a layer ends a guide that carries one in the model's band. A scalar medium never does. */
    public static void warn(OpenSurface whole) {
        Assembly assembly = whole.assembly();
        if (whole.field().components() == 1
                || whole.ambient().dimension() == 1
                || !(assembly.band().lowest() > 0)) {
            return;
        }
        for (Boundary piece : whole.boundary().pieces()) {
            GuideEnd.of(new OpenSurface(piece, assembly, "a layer"))
                    .ifPresent(guide -> guide.samples(assembly.band()).stream()
                            .filter(omega -> guide.waves(omega).stream().anyMatch(GuidedWave::isBackward))
                            .findFirst()
                            .ifPresent(omega -> assembly.log()
                                    .warn(
                                            "The guide that '%s' ends carries a backward wave at %s Hz. A layer sends such a wave the wrong way, and its answer there is wrong. Use 'hardy_port'.",
                                            piece, Text.number(omega / (2 * Math.PI)))));
        }
    }
}
