package dev.anechoic.solvers.special;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The cylindrical or the spherical Bessel functions, which share f(n-1) + f(n+1) = (2n + offset) f(n) / z.
 * The regular function is stable downwards, and the outgoing one upwards in the upper half-plane; the
 * rest follows from those two. Every sequence here runs from order 0 to {@code top}, which is at least 1.
 */
enum BesselFamily {
    CYLINDRICAL(0),
    SPHERICAL(1);

    static final double EULER = 0.5772156649015329;

    private final int offset;

    BesselFamily(int offset) {
        this.offset = offset;
    }

    /** J or j. */
    Complex[] regular(int top, Complex z) {
        return Arrays.copyOf(regularUntilNegligible(top, z), top + 1);
    }

    /** Y or y. */
    Complex[] irregular(int top, Complex z) {
        boolean lower = z.getImaginary() < 0;
        Complex above = lower ? z.conjugate() : z;
        Complex[] j = regularUntilNegligible(top, above);
        Complex[] y = outgoingAbove(top, above, j);
        for (int n = 0; n <= top; n++) {
            Complex value = y[n].subtract(j[n]).multiplyMinusI();
            y[n] = lower ? value.conjugate() : value;
        }
        return y;
    }

    /** H⁽¹⁾ or h⁽¹⁾. */
    Complex[] outgoing(int top, Complex z) {
        boolean lower = z.getImaginary() < 0;
        Complex above = lower ? z.conjugate() : z;
        Complex[] j = regularUntilNegligible(top, above);
        Complex[] h = outgoingAbove(top, above, j);
        for (int n = 0; n <= top; n++) {
            if (lower) {
                h[n] = j[n].multiply(2).subtract(h[n]).conjugate();
            } else if (z.getImaginary() == 0 && z.getReal() > 0) {
                // The real part keeps its own accuracy, however much smaller it is.
                h[n] = new Complex(j[n].getReal(), h[n].getImaginary());
            }
        }
        return h;
    }

    /** H'/H or h'/h for orders 0 to n, from the ratios of neighbouring orders. */
    List<Complex> outgoingLogDerivatives(int highest, Complex z) {
        // Below the real axis the ratios are stable upwards only once the order is well past |z|.
        Complex[] h = outgoing(z.getImaginary() < 0 ? Math.min(highest + 1, 2 + (int) (2 * z.norm())) : 1, z);
        List<Complex> derivatives = new ArrayList<>();
        Complex ratio = h[1].divide(h[0]);
        for (int n = 0; n <= highest; n++) {
            if (n > 0) {
                ratio = n + 1 < h.length && h[n + 1].norm() < 1e305
                        ? h[n + 1].divide(h[n])
                        : factor(n, z).subtract(ratio.reciprocal());
            }
            derivatives.add(new Complex(n).divide(z).subtract(ratio));
        }
        return List.copyOf(derivatives);
    }

    /** The derivative of order n from its two neighbours, which holds at z = 0 too. */
    Complex derivative(Complex[] f, int n) {
        if (n == 0) {
            return f[1].negate();
        }
        double weight = n / (2.0 * n + offset);
        return f[n - 1].multiply(weight).subtract(f[n + 1].multiply(1 - weight));
    }

    private Complex factor(int n, Complex z) {
        return new Complex(2.0 * n + offset).divide(z);
    }

    /** Miller's method, on ratios so that nothing overflows. */
    private Complex[] regularUntilNegligible(int top, Complex z) {
        double size = z.norm();
        int start = (int) (Math.max(top, size) + 20 + 14 * Math.cbrt(size));
        Complex[] f = new Complex[start + 1];
        Complex ratio = Complex.ZERO;
        for (int n = start; n > 0; n--) {
            Complex below = z.multiply(ratio).negate().add(2.0 * n + offset);
            ratio = z.divide(below.isZero() ? new Complex(1e-20) : below);
            f[n] = ratio;
        }
        f[0] = Complex.ONE;
        for (int n = 1; n <= start; n++) {
            f[n] = f[n].multiply(f[n - 1]);
        }
        Complex scale = this == CYLINDRICAL ? cylindricalScale(f, z) : sphericalScale(f, z);
        Arrays.setAll(f, n -> f[n].multiply(scale));
        return f;
    }

    /** From exp(u z) = J₀ + 2 Σ uⁿ Jₙ, with the u = ±i that makes it large, so that nothing cancels. */
    private static Complex cylindricalScale(Complex[] f, Complex z) {
        Complex unit = z.getImaginary() < 0 ? Complex.I : Complex.MINUS_I;
        Complex sum = Complex.ZERO;
        for (int n = f.length - 1; n > 0; n--) {
            sum = sum.add(f[n]).multiply(unit);
        }
        Complex scale = unit.multiply(z).exp().divide(sum.multiply(2).add(1));
        return z.getImaginary() == 0 ? new Complex(scale.getReal()) : scale;
    }

    /** From the closed form of j₀, or of j₁ near a zero of j₀. */
    private static Complex sphericalScale(Complex[] f, Complex z) {
        Complex first = z.isZero() ? Complex.ONE : z.sin().divide(z);
        return f[1].norm() <= 1 ? first : first.subtract(z.cos()).divide(z).divide(f[1]);
    }

    private Complex[] outgoingAbove(int top, Complex z, Complex[] j) {
        Complex[] h = new Complex[top + 1];
        if (this == SPHERICAL) {
            h[0] = z.multiplyPlusI().exp().divide(z).multiplyMinusI();
            h[1] = h[0].multiply(z.reciprocal().subtract(Complex.I));
        } else if (z.norm() < 2) {
            startByNeumannSeries(z, j, h);
        } else {
            startByContinuedFraction(z, j, h);
        }
        for (int n = 1; n < top; n++) {
            h[n + 1] = factor(n, z).multiply(h[n]).subtract(h[n - 1]);
        }
        return h;
    }

    /** (π/2) Y₀ = (ln(z/2) + γ) J₀ - 2 Σ (-1)ᵏ J₂ₖ / k, and Y₁ = -Y₀'. */
    private static void startByNeumannSeries(Complex z, Complex[] j, Complex[] h) {
        Complex log = new Complex(Math.log(z.norm() / 2) + EULER, Math.abs(z.getArgument()));
        Complex y0 = log.multiply(j[0]);
        Complex y1 = log.multiply(j[1]).subtract(j[0].divide(z));
        for (int k = 1; 2 * k + 1 < j.length; k++) {
            double weight = (k % 2 == 0 ? 1.0 : -1.0) / k;
            y0 = y0.subtract(j[2 * k].multiply(2 * weight));
            y1 = y1.add(j[2 * k - 1].subtract(j[2 * k + 1]).multiply(weight));
        }
        h[0] = j[0].add(y0.multiplyPlusI().multiply(2 / Math.PI));
        h[1] = j[1].add(y1.multiplyPlusI().multiply(2 / Math.PI));
    }

    /** Steed's fraction for H₀'/H₀, then the Wronskian J₀ H₀' + J₁ H₀ = 2i / (π z). */
    private static void startByContinuedFraction(Complex z, Complex[] j, Complex[] h) {
        Complex tail = Complex.ZERO;
        for (int k = 15 + (int) (200 / z.norm()); k > 0; k--) {
            tail = new Complex((k - 0.5) * (k - 0.5))
                    .divide(z.add(new Complex(0, k)).multiply(2).add(tail));
        }
        Complex slope = tail.multiplyPlusI().subtract(0.5).divide(z).add(Complex.I);
        h[0] = new Complex(0, 2 / Math.PI).divide(z).divide(j[0].multiply(slope).add(j[1]));
        h[1] = h[0].multiply(slope).negate();
    }
}
