package dev.anechoic.elements.signal;

import dev.anechoic.fem.model.Signal;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.OptionalDouble;

/** A blow whose integral over time is one: a pulse of the shape sin², or Dirac's delta. */
@Plugin(name = "impulse", summary = "A blow whose integral over time is one.")
public record Impulse(
        @Option(value = "When it starts.", unit = "s") double delay,

        @Option(value = "How long it lasts. Only modal_transient takes zero.", unit = "s")
        double duration)
        implements Signal {
    public Impulse {
        Require.notNegative("delay", delay);
        Require.notNegative("duration", duration);
    }

    public Impulse() {
        this(0, 0);
    }

    @Override
    public double at(double time) {
        if (duration == 0) {
            throw new InputException(
                            "Steps in time cannot follow an impulse of no duration. Give it a 'duration' of some steps, or use 'modal_transient'.")
                    .under("analysis");
        }
        double done = (time - delay) / duration;
        return done < 0 || done > 1 ? 0 : 2 / duration * Math.pow(Math.sin(Math.PI * done), 2);
    }

    @Override
    public double mainFrequency() {
        return highestFrequency() / 2;
    }

    @Override
    public double highestFrequency() {
        return duration > 0 ? 1 / duration : 0;
    }

    @Override
    public double[] landmarks() {
        return new double[] {delay, delay + duration};
    }

    @Override
    public OptionalDouble instant() {
        return duration == 0 ? OptionalDouble.of(delay) : OptionalDouble.empty();
    }
}
