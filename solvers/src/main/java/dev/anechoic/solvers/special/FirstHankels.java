package dev.anechoic.solvers.special;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** J₀, Y₀, J₁ and Y₁ of a positive argument, by a short series that suits its size. */
final class FirstHankels {
    private static final double TABLE_FROM = 2;
    private static final double TABLE_TO = 25;
    private static final double STEP = 0.25;
    private static final int TERMS = 14;
    private static final int ASYMPTOTIC_TERMS = 18;

    /** Taylor coefficients of H₀ about each point of the table, real and imaginary parts interleaved. */
    private static final double[][] TAYLOR = IntStream.rangeClosed(0, (int) ((TABLE_TO - TABLE_FROM) / STEP))
            .mapToObj(i -> taylorCoefficients(TABLE_FROM + i * STEP))
            .toArray(double[][]::new);

    private static final double[] ASYMPTOTIC_0 = asymptoticCoefficients(0);
    private static final double[] ASYMPTOTIC_1 = asymptoticCoefficients(1);

    private FirstHankels() {}

    static void evaluate(double x, double[] parts) {
        if (x < TABLE_FROM) {
            ascending(x, parts);
        } else if (x < TABLE_TO) {
            tabulated(x, parts);
        } else {
            // exp(i (x - π/4)) √(2 / (π x)), formed without rounding x - π/4.
            double amplitude = 1 / Math.sqrt(Math.PI * x);
            double cos = amplitude * Math.cos(x);
            double sin = amplitude * Math.sin(x);
            asymptotic(ASYMPTOTIC_0, x, cos + sin, sin - cos, parts, 0);
            asymptotic(ASYMPTOTIC_1, x, sin - cos, -cos - sin, parts, 2);
        }
    }

    /** J₀ = Σ t(k) and (π/2) Y₀ = Σ (ln(x/2) + γ - 1 - ... - 1/k) t(k), with t(k) = (-x²/4)ᵏ / k!². */
    private static void ascending(double x, double[] parts) {
        double weight = Math.log(x / 2) + BesselFamily.EULER;
        double term = 1;
        double j0 = 1;
        double y0 = weight;
        double j1 = 0;
        double y1 = 0;
        for (int k = 1; k < TERMS; k++) {
            double inverse = 1.0 / k;
            double slope = term * (0.5 * x * inverse);
            term = -slope * (0.5 * x * inverse);
            weight -= inverse;
            j0 += term;
            y0 += weight * term;
            j1 += slope;
            y1 += weight * slope;
        }
        parts[0] = j0;
        parts[1] = 2 / Math.PI * y0;
        parts[2] = j1;
        parts[3] = 2 / Math.PI * (y1 - j0 / x);
    }

    private static void tabulated(double x, double[] parts) {
        int nearest = (int) ((x - TABLE_FROM) / STEP + 0.5);
        double h = x - (TABLE_FROM + nearest * STEP);
        double[] c = TAYLOR[nearest];
        double j0 = 0;
        double y0 = 0;
        double j1 = 0;
        double y1 = 0;
        for (int k = TERMS - 1; k >= 0; k--) {
            j1 = j1 * h - j0;
            y1 = y1 * h - y0;
            j0 = j0 * h + c[2 * k];
            y0 = y0 * h + c[2 * k + 1];
        }
        parts[0] = j0;
        parts[1] = y0;
        parts[2] = j1;
        parts[3] = y1;
    }

    /** Hankel's expansion: the wave (re, im) times Σ a(k) (i/x)ᵏ. */
    private static void asymptotic(double[] a, double x, double re, double im, double[] parts, int at) {
        double step = -1 / (x * x);
        double even = 0;
        double odd = 0;
        for (int k = ASYMPTOTIC_TERMS - 2; k >= 0; k -= 2) {
            even = even * step + a[k];
            odd = odd * step + a[k + 1];
        }
        odd /= x;
        parts[at] = even * re - odd * im;
        parts[at + 1] = even * im + odd * re;
    }

    private static double[] asymptoticCoefficients(int order) {
        double[] a = new double[ASYMPTOTIC_TERMS];
        a[0] = 1;
        for (int k = 1; k < a.length; k++) {
            a[k] = a[k - 1] * (4.0 * order * order - (2.0 * k - 1) * (2 * k - 1)) / (8 * k);
        }
        return a;
    }

    /** From H₀ and H₁ at x, by the recurrence that x f'' + f' + x f = 0 gives. */
    private static double[] taylorCoefficients(double x) {
        Complex[] h = BesselFamily.CYLINDRICAL.outgoing(1, new Complex(x));
        double[] c = Arrays.copyOf(
                new double[] {h[0].getReal(), h[0].getImaginary(), -h[1].getReal(), -h[1].getImaginary()}, 2 * TERMS);
        for (int at = 4; at < c.length; at++) {
            int k = at / 2;
            c[at] = -((k - 1.0) * (k - 1) * c[at - 2] + x * c[at - 4] + (k > 2 ? c[at - 6] : 0)) / (x * k * (k - 1));
        }
        return c;
    }
}
