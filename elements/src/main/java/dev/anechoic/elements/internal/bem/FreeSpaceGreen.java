package dev.anechoic.elements.internal.bem;

import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/** The outgoing solution of ∇²G + k²G = -δ in free space. */
public final class FreeSpaceGreen {
    /** After so many nepers a wave underflows. */
    private static final double FADED = 600;

    private FreeSpaceGreen() {}

    /** Writes the real and imaginary parts of G(r), and then of dG/dr. */
    public static void at(int dimension, Complex k, double r, double[] out) {
        if (dimension == 2) {
            cylindrical(k, r, out);
            return;
        }
        double decay = k.getImaginary() == 0 ? 1 : Math.exp(-k.getImaginary() * r);
        double inverse = 1 / r;
        Phase.at(k.getReal() * r, out);
        double re = decay * out[0];
        double im = decay * out[1];
        if (dimension == 1) {
            Complex value = new Complex(-im, re).divide(k.multiply(2));
            out[0] = value.getReal();
            out[1] = value.getImaginary();
        } else {
            out[0] = re * inverse * (0.25 / Math.PI);
            out[1] = im * inverse * (0.25 / Math.PI);
        }
        double rate = -k.getImaginary() - (dimension == 3 ? inverse : 0);
        out[2] = rate * out[0] - k.getReal() * out[1];
        out[3] = rate * out[1] + k.getReal() * out[0];
    }

    /** G = (i / 4) H₀(kr). */
    private static void cylindrical(Complex k, double r, double[] out) {
        if (k.getImaginary() == 0) {
            Bessel.hankel01(k.getReal() * r, out);
            double first = out[0];
            double second = out[2];
            out[0] = -out[1] / 4;
            out[1] = first / 4;
            out[2] = k.getReal() * out[3] / 4;
            out[3] = -k.getReal() * second / 4;
        } else if (k.getImaginary() * r > FADED) {
            Arrays.fill(out, 0, 4, 0);
        } else {
            ComplexOrders hankel = Bessel.hankel(1, k.multiply(r));
            Complex slope = hankel.derivative(0).multiply(k);
            out[0] = -hankel.value(0).getImaginary() / 4;
            out[1] = hankel.value(0).getReal() / 4;
            out[2] = -slope.getImaginary() / 4;
            out[3] = slope.getReal() / 4;
        }
    }
}
