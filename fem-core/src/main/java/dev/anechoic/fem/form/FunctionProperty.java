package dev.anechoic.fem.form;

import java.util.function.BiFunction;
import org.hipparchus.complex.Complex;

/** A property computed by a function of position and angular frequency. */
record FunctionProperty(
        BiFunction<double[], Complex, Complex> function, boolean dependsOnPosition, boolean dependsOnFrequency)
        implements Property {
    @Override
    public Complex at(double[] position, Complex omega) {
        return function.apply(position, omega);
    }

    @Override
    public String toString() {
        return "a function of " + (dependsOnPosition ? "position" : "frequency");
    }
}
