package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.model.Signal;
import java.util.function.DoubleUnaryOperator;

/** A history that comes of a signal, and has its frequencies. */
record DerivedSignal(Signal source, DoubleUnaryOperator history) implements Signal {
    @Override
    public double at(double time) {
        return history.applyAsDouble(time);
    }

    @Override
    public double mainFrequency() {
        return source.mainFrequency();
    }

    @Override
    public double highestFrequency() {
        return source.highestFrequency();
    }
}
