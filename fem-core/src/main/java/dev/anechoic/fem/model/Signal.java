package dev.anechoic.fem.model;

import java.util.OptionalDouble;

/** How a load or a prescribed value varies in time: a plug-in, chosen by the {@code type} of a {@code signal}. Only the analyses in time read it. */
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

    /** The frequency, in Hz, up to which a mesh must carry it for its shape to hold within a few per cent. */
    default double resolvedFrequency() {
        return highestFrequency();
    }

    /** The frequency, in Hz, of the sine that it settles into and keeps for ever; zero if there is none. */
    default double steadyFrequency() {
        return 0;
    }

    /** Its time, in s, if it is Dirac's delta, which has no values to ask for. */
    default OptionalDouble instant() {
        return OptionalDouble.empty();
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
