package dev.anechoic.boundaries.auto;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Asks for the cheapest treatment that meets a tolerance. A harmonic analysis searches for it with its error
 * estimate. Any other takes a layer with its defaults.
 */
@Plugin(name = "auto", summary = "The cheapest treatment and settings that meet a tolerance.")
public record Auto(
        @Option("The relative error of the outputs to stay within; 'order: auto' aims at it too.")
        double tolerance) implements Exterior, FollowsWavenumber {
    public Auto {
        Require.that("tolerance", tolerance >= 1e-10 && tolerance < 1, "must lie between 1e-10 and 1");
    }

    public Auto() {
        this(1e-3);
    }

    public static Auto within(double tolerance) {
        return new Auto(tolerance);
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        assembly.resolve("type", "aml");
        Aml.defaults().attach(boundary, assembly);
    }

    @Override
    public OptionalDouble automaticTolerance() {
        return OptionalDouble.of(tolerance);
    }

    /** It is no treatment of its own, so it has nothing to be compared by. */
    @Override
    public List<Exterior> ladder() {
        return List.of();
    }
}
