package dev.anechoic.elements.internal.bem;

import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import org.hipparchus.complex.Complex;

/**
 * The harmonic m about the y axis of the plane wave exp(ik d·x), by Jacobi and Anger's series:
 * iᵐ Jₘ(k d_r r) exp(ik d_y y) exp(-imθ), where d has the radial part d_r at the angle θ.
 */
public final class ConicalWave {
    private final int order;
    private final Complex radial;
    private final Complex axial;
    private final Complex factor;

    public ConicalWave(Complex k, double[] direction, int harmonic, Complex amplitude) {
        order = Math.abs(harmonic);
        radial = k.multiply(Math.hypot(direction[0], direction[2]));
        axial = k.multiplyPlusI().multiply(direction[1]);
        factor = new Complex(0, order * Math.PI / 2 - harmonic * Math.atan2(direction[2], direction[0]))
                .exp()
                .multiply(amplitude);
    }

    /** Adds the real and imaginary parts of the value, and then of its derivatives along the radius and the axis, to six sums. */
    public void addAt(double radius, double y, double[] sums) {
        Complex phase = axial.multiply(y).exp().multiply(factor);
        Complex value;
        Complex slope;
        if (radial.getImaginary() == 0) {
            double[] bessel = Bessel.jAndDerivative(order, radial.getReal() * radius);
            value = phase.multiply(bessel[0]);
            slope = phase.multiply(bessel[1] * radial.getReal());
        } else {
            ComplexOrders bessel = Bessel.j(order, radial.multiply(radius));
            value = phase.multiply(bessel.value(order));
            slope = phase.multiply(bessel.derivative(order)).multiply(radial);
        }
        Complex along = value.multiply(axial);
        sums[0] += value.getReal();
        sums[1] += value.getImaginary();
        sums[2] += slope.getReal();
        sums[3] += slope.getImaginary();
        sums[4] += along.getReal();
        sums[5] += along.getImaginary();
    }
}
