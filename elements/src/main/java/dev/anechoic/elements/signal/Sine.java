package dev.anechoic.elements.signal;

import dev.anechoic.fem.model.Signal;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;

/** sin 2πft, from time zero and without end. */
@Plugin(name = "sine", summary = "A sine that starts at time zero and never ends.")
public record Sine(
        @Option(value = "Its frequency.", unit = "Hz", required = true)
        double frequency) implements Signal {
    public Sine {
        Require.positive("frequency", frequency);
    }

    public Sine() {
        this(1);
    }

    @Override
    public double at(double time) {
        return Math.sin(2 * Math.PI * frequency * Math.max(0, time));
    }

    @Override
    public double mainFrequency() {
        return frequency;
    }

    @Override
    public double highestFrequency() {
        return frequency;
    }

    @Override
    public double steadyFrequency() {
        return frequency;
    }
}
