package dev.anechoic.cli.internal.study;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.model.Model;
import org.jspecify.annotations.Nullable;

/** How the fields of a body of revolution depend on the angle. */
public record Axisymmetry(
        @Option("The m of loads and fields that vary as exp(imθ). With it, a solid also has the twist uz.") @Nullable
        Integer harmonic) {
    public Axisymmetry() {
        this(null);
    }

    Model applyTo(Model model) {
        try {
            return harmonic == null ? model.axisymmetric() : model.harmonic(harmonic);
        } catch (InputException e) {
            throw e.under("axisymmetric");
        }
    }
}
