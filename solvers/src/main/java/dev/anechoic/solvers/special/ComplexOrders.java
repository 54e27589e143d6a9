package dev.anechoic.solvers.special;

import java.util.Arrays;
import org.hipparchus.complex.Complex;

/** A complex function of each order from 0 to n at one argument, with its derivative by that argument. */
public final class ComplexOrders {
    private final Complex[] values;
    private final Complex[] derivatives;

    ComplexOrders(Complex[] values, Complex[] derivatives) {
        this.values = values;
        this.derivatives = derivatives;
    }

    public Complex value(int order) {
        return values[order];
    }

    public Complex derivative(int order) {
        return derivatives[order];
    }

    RealOrders realParts() {
        return new RealOrders(
                Arrays.stream(values).mapToDouble(Complex::getReal).toArray(),
                Arrays.stream(derivatives).mapToDouble(Complex::getReal).toArray());
    }
}
