package dev.anechoic.elements.signal;

import dev.anechoic.fem.model.Signal;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;

/** 1 - exp(-rate t), from time zero. */
@Plugin(name = "rise", summary = "An exponential approach from zero to one.")
public record Rise(
        @Option(value = "The rate in 1 - exp(-rate t).", unit = "1/s", required = true)
        double rate) implements Signal {
    public Rise {
        Require.positive("rate", rate);
    }

    public Rise() {
        this(1);
    }

    @Override
    public double at(double time) {
        return -Math.expm1(-rate * Math.max(0, time));
    }

    @Override
    public double mainFrequency() {
        return rate / (2 * Math.PI);
    }

    @Override
    public double highestFrequency() {
        return 2 * mainFrequency();
    }
}
