package dev.anechoic.fem.model;

import org.hipparchus.complex.Complex;

/** A load with the signal that it follows in time. At a frequency it is the load alone. */
public record TimedLoad(Load load, Signal signal) implements Load {
    @Override
    public void addTo(LoadVector vector, Complex omega) {
        load.addTo(vector, omega);
    }
}
