package dev.anechoic.boundaries.internal.layer;

import org.hipparchus.complex.Complex;

/**
 * The complex depth s = r + i (c/ω) f(r) across the cells of a layer, at one frequency.
 *
 * @param ends the real depth at which each cell begins, and then the thickness
 * @param reach c/ω; zero gives the real geometry
 * @param nodal whether f is interpolated from each cell's ends and middle, as with complex node coordinates
 */
public record ComplexDepths(double[] ends, Complex reach, AbsorptionProfile profile, boolean nodal) {
    public double thickness() {
        return ends[ends.length - 1];
    }

    /** The real and imaginary parts of s, and then of its derivative, at a reference coordinate of a cell. */
    double[] at(int cell, double reference) {
        double width = ends[cell + 1] - ends[cell];
        double depth = ends[cell] + width * reference;
        double integral;
        double rate;
        if (reach.isZero()) {
            return new double[] {depth, 0, width, 0};
        } else if (nodal) {
            double first = profile.integral(ends[cell] / thickness());
            double middle = profile.integral((ends[cell] + width / 2) / thickness());
            double last = profile.integral(ends[cell + 1] / thickness());
            double bend = 2 * (first - 2 * middle + last);
            integral = first + reference * (last - first + bend * (reference - 1));
            rate = last - first + bend * (2 * reference - 1);
        } else {
            integral = profile.integral(depth / thickness());
            rate = profile.rate(depth / thickness()) * width / thickness();
        }
        return new double[] {
            depth - reach.getImaginary() * integral,
            reach.getReal() * integral,
            width - reach.getImaginary() * rate,
            reach.getReal() * rate
        };
    }
}
