package dev.anechoic.fem.model;

/** How a load or a prescribed value varies in time: a plug-in, chosen by the {@code type} of a {@code signal}. Only a transient analysis reads it. */
public interface Signal {
    /** The factor on the load at a time, in s. */
    double at(double time);

    /** The frequency that carries most of it, in Hz; zero if it has none. Layers are designed for it. */
    double mainFrequency();

    /** The frequency above which little of it lies, in Hz; zero if that cannot be said. The mesh and the step must resolve it. */
    double highestFrequency();

    /** Times, in rising order, at which it jumps or bends, or within a pulse that samples elsewhere would miss. */
    default double[] landmarks() {
        return new double[0];
    }

    /** A source whose loads follow this signal. */
    default Source drive(Source source) {
        return new TimedSource(source, this);
    }

    /** A condition whose values follow this signal. */
    default BoundaryCondition prescribe(BoundaryCondition condition) {
        return new TimedCondition(condition, this);
    }
}
