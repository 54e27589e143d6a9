package dev.anechoic.elements.signal;

import dev.anechoic.fem.model.Signal;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;

/** Some cycles of a sine, by default under a Hann window. */
@Plugin(name = "tone_burst", summary = "Some cycles of a sine.")
public record ToneBurst(
        @Option(value = "The frequency of the sine.", unit = "Hz", required = true)
        double frequency,

        @Option("The number of cycles.") double cycles,
        @Option(value = "When it starts.", unit = "s") double delay,

        @Option("Whether it swells and fades as sin², and does not start and stop at once.")
        boolean window)
        implements Signal {
    public ToneBurst {
        Require.positive("frequency", frequency);
        Require.positive("cycles", cycles);
        Require.notNegative("delay", delay);
    }

    public ToneBurst() {
        this(1, 5, 0, true);
    }

    @Override
    public double at(double time) {
        double done = (time - delay) * frequency;
        return done < 0 || done > cycles
                ? 0
                : Math.sin(2 * Math.PI * done) * (window ? Math.pow(Math.sin(Math.PI * done / cycles), 2) : 1);
    }

    @Override
    public double mainFrequency() {
        return frequency;
    }

    @Override
    public double highestFrequency() {
        return frequency * (1 + 1 / cycles);
    }

    @Override
    public double[] landmarks() {
        return new double[] {delay, delay + cycles / frequency};
    }
}
