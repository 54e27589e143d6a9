package dev.anechoic.elements.signal;

import dev.anechoic.fem.model.Signal;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** (2a - 1) exp(-a), with a = (π (t - delay) / period)². Its peak is -1. */
@Plugin(name = "ricker", summary = "A Ricker wavelet, whose peak is -1.")
public record Ricker(
        @Option(value = "The period of its strongest frequency.", unit = "s", required = true)
        double period,

        @Option(value = "The time of its peak; by default 1.2 periods.", unit = "s") @Nullable
        Double delay)
        implements Signal {
    public Ricker {
        Require.positive("period", period);
        Require.notNegative("delay", Objects.requireNonNullElse(delay, 0.0));
    }

    public Ricker() {
        this(1, null);
    }

    @Override
    public double at(double time) {
        double phase = Math.PI * (time - (delay == null ? 1.2 * period : delay)) / period;
        return (2 * phase * phase - 1) * Math.exp(-phase * phase);
    }

    @Override
    public double mainFrequency() {
        return 1 / period;
    }

    @Override
    public double highestFrequency() {
        return 2 / period;
    }

    /** Its spectrum is still a fifth of its peak at 2 / period, and a thirtieth here. */
    @Override
    public double resolvedFrequency() {
        return 2.5 / period;
    }

    @Override
    public double[] landmarks() {
        return new double[] {delay == null ? 1.2 * period : delay};
    }
}
