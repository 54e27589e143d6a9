package dev.anechoic.boundaries.splinepml;

import dev.anechoic.boundaries.internal.layer.AbsorptionProfile;

/**
 * The absorption functions of the spline layer.
 *
 * @param scale the factor on an unbounded one, or the whole integral of a bounded one
 */
record SplineAbsorption(SplinePml.Absorption kind, double power, double scale) implements AbsorptionProfile {
    @Override
    public double integral(double depth) {
        return scale
                * switch (kind) {
                    case HYPERBOLIC -> unbounded(depth);
                    case CONTINUOUS -> unbounded(depth) - depth;
                    case POLYNOMIAL -> Math.pow(depth, power + 1);
                    case EXPONENTIAL -> exponential(depth) / exponential(1);
                };
    }

    @Override
    public double rate(double depth) {
        return scale
                * switch (kind) {
                    case HYPERBOLIC -> Math.pow(rest(depth), -power);
                    case CONTINUOUS -> Math.pow(rest(depth), -power) - 1;
                    case POLYNOMIAL -> (power + 1) * Math.pow(depth, power);
                    case EXPONENTIAL -> depth * Math.expm1(power * depth) / exponential(1);
                };
    }

    private double unbounded(double depth) {
        return power == 1 ? -Math.log(rest(depth)) : (Math.pow(rest(depth), 1 - power) - 1) / (power - 1);
    }

    private double exponential(double depth) {
        return (Math.exp(power * depth) * (power * depth - 1) + 1) / (power * power) - depth * depth / 2;
    }

    private static double rest(double depth) {
        return Math.max(1e-9, 1 - depth);
    }
}
