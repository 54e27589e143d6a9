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
        double[] turn = new double[2];
        Phase.at(axial.getImaginary() * y, turn);
        Complex phase = factor.multiply(new Complex(turn[0], turn[1]));
        if (radial.getImaginary() == 0 && axial.getReal() == 0) {
            double[] bessel = Bessel.jAndDerivative(order, radial.getReal() * radius);
            double slope = bessel[1] * radial.getReal();
            add(
                    phase.getReal() * bessel[0],
                    phase.getImaginary() * bessel[0],
                    phase.getReal() * slope,
                    phase.getImaginary() * slope,
                    sums);
        } else {
            ComplexOrders bessel = Bessel.j(order, radial.multiply(radius));
            Complex faded = phase.multiply(Math.exp(axial.getReal() * y));
            Complex value = faded.multiply(bessel.value(order));
            Complex slope = faded.multiply(bessel.derivative(order)).multiply(radial);
            add(value.getReal(), value.getImaginary(), slope.getReal(), slope.getImaginary(), sums);
        }
    }

    private void add(double re, double im, double slopeRe, double slopeIm, double[] sums) {
        sums[0] += re;
        sums[1] += im;
        sums[2] += slopeRe;
        sums[3] += slopeIm;
        sums[4] += re * axial.getReal() - im * axial.getImaginary();
        sums[5] += re * axial.getImaginary() + im * axial.getReal();
    }
}
