package dev.anechoic.cli.internal.study;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.model.Model;
import org.jspecify.annotations.Nullable;

/** How the fields of a body of revolution depend on the angle. */
public record Axisymmetry(
        @Option("The m of loads and fields that vary as exp(imθ). With it, a solid also has the twist uz.") @Nullable
        Integer harmonic,

        @Option(
                "With auto, as many harmonics are summed as the sources need. Sources, probes and directions are then three-dimensional.")
        Harmonics harmonics) {
    public Axisymmetry {
        Require.that(
                "harmonic", harmonic == null || harmonics == Harmonics.ONE, "cannot be given with 'harmonics: auto'");
    }

    public Axisymmetry() {
        this(null, Harmonics.ONE);
    }

    Model applyTo(Model model) {
        try {
            return harmonics == Harmonics.AUTO
                    ? model.allHarmonics()
                    : harmonic == null ? model.axisymmetric() : model.harmonic(harmonic);
        } catch (InputException e) {
            throw e.under("axisymmetric");
        }
    }

    /** How many harmonics are solved for. */
    public enum Harmonics {
        ONE,
        AUTO
    }
}
