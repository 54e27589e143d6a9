package dev.anechoic.elements.signal;

import dev.anechoic.fem.model.Signal;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;

/** Zero, and then one for good. It rises as sin², or at once. */
@Plugin(name = "step", summary = "A step from zero to one.")
public record Step(
        @Option(value = "When it starts.", unit = "s") double delay,

        @Option(value = "How long it takes to rise.", unit = "s")
        double rise)
        implements Signal {
    public Step {
        Require.notNegative("delay", delay);
        Require.notNegative("rise", rise);
    }

    public Step() {
        this(0, 0);
    }

    @Override
    public double at(double time) {
        return time >= delay + rise
                ? 1
                : time <= delay ? 0 : Math.pow(Math.sin(Math.PI / 2 * (time - delay) / rise), 2);
    }

    @Override
    public double mainFrequency() {
        return highestFrequency() / 2;
    }

    @Override
    public double highestFrequency() {
        return rise > 0 ? 1 / rise : 0;
    }

    @Override
    public double[] landmarks() {
        return new double[] {delay, delay + rise};
    }
}
