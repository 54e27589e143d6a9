package dev.anechoic.solvers.special;

/** A real function of each order from 0 to n at one argument, with its derivative by that argument. */
public final class RealOrders {
    private final double[] values;
    private final double[] derivatives;

    RealOrders(double[] values, double[] derivatives) {
        this.values = values;
        this.derivatives = derivatives;
    }

    public double value(int order) {
        return values[order];
    }

    public double derivative(int order) {
        return derivatives[order];
    }
}
