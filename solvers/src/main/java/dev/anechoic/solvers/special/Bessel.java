package dev.anechoic.solvers.special;

import static dev.anechoic.solvers.special.BesselFamily.CYLINDRICAL;
import static dev.anechoic.solvers.special.BesselFamily.SPHERICAL;

import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.hipparchus.complex.Complex;

/**
 * Bessel functions of all the integer orders from 0 to n at once. "Hankel" means the first kind, J + iY,
 * which is outgoing under exp(-iωt). The cut of Y and H is the negative real axis, which belongs to the
 * upper half-plane. The cost grows as n + |z|. A value that overflows gives a {@link SolverException}.
 */
public final class Bessel {
    private static final int LIMIT = 1_000_000;
    private static final int IMAGINARY_LIMIT = 690;

    private Bessel() {}

    public static ComplexOrders j(int n, Complex z) {
        return orders(CYLINDRICAL, CYLINDRICAL::regular, n, z);
    }

    public static RealOrders j(int n, double x) {
        return j(n, new Complex(x)).realParts();
    }

    /** Jₙ(x) and its derivative for one order, by Miller's recurrence in real arithmetic, for inner loops. */
    public static double[] jAndDerivative(int n, double x) {
        double size = Math.abs(x);
        if (size < 1e-20) {
            return new double[] {n == 0 ? 1 : 0, n == 1 ? 0.5 : 0};
        }
        double step = 2 / x;
        double above = 0;
        double current = 1;
        double evens = 0;
        double value = 0;
        double next = 0;
        for (int order = (int) (Math.max(n, size) + 5 * Math.sqrt(size)) + 10; order > 0; order--) {
            double below = order * step * current - above;
            above = current;
            current = below;
            evens += order % 2 == 1 ? current : 0;
            if (order == n + 1) {
                value = current;
                next = above;
            }
            if (Math.abs(current) > 1e200) {
                above *= 1e-200;
                current *= 1e-200;
                evens *= 1e-200;
                value *= 1e-200;
                next *= 1e-200;
            }
        }
        // J₀ + 2 J₂ + 2 J₄ + ... = 1.
        double scale = 1 / (2 * evens - current);
        return new double[] {scale * value, scale * (n * value / x - next)};
    }

    public static ComplexOrders y(int n, Complex z) {
        return orders(CYLINDRICAL, CYLINDRICAL::irregular, n, z);
    }

    public static RealOrders y(int n, double x) {
        return y(n, new Complex(Require.positive("argument", x))).realParts();
    }

    public static ComplexOrders hankel(int n, Complex z) {
        return orders(CYLINDRICAL, CYLINDRICAL::outgoing, n, z);
    }

    public static ComplexOrders hankel(int n, double x) {
        return hankel(n, new Complex(x));
    }

    public static ComplexOrders sphericalJ(int n, Complex z) {
        return orders(SPHERICAL, SPHERICAL::regular, n, z);
    }

    public static RealOrders sphericalJ(int n, double x) {
        return sphericalJ(n, new Complex(x)).realParts();
    }

    public static ComplexOrders sphericalY(int n, Complex z) {
        return orders(SPHERICAL, SPHERICAL::irregular, n, z);
    }

    public static RealOrders sphericalY(int n, double x) {
        return sphericalY(n, new Complex(x)).realParts();
    }

    public static ComplexOrders sphericalHankel(int n, Complex z) {
        return orders(SPHERICAL, SPHERICAL::outgoing, n, z);
    }

    public static ComplexOrders sphericalHankel(int n, double x) {
        return sphericalHankel(n, new Complex(x));
    }

    /** H'(z) / H(z) for the orders 0 to n. It stays finite where H itself overflows. */
    public static List<Complex> hankelLogDerivatives(int n, Complex z) {
        return logDerivatives(CYLINDRICAL, n, z);
    }

    /** h'(z) / h(z) for the orders 0 to n. It stays finite where h itself overflows. */
    public static List<Complex> sphericalHankelLogDerivatives(int n, Complex z) {
        return logDerivatives(SPHERICAL, n, z);
    }

    /**
     * H₀(x) and H₁(x) for x &gt; 0, in constant time and with no allocation, for inner loops.
     *
     * @param parts receives J₀, Y₀, J₁ and Y₁
     */
    public static void hankel01(double x, double[] parts) {
        if (!(x > 0 && Double.isFinite(x))) {
            Require.positive("argument", x);
        }
        FirstHankels.evaluate(x, parts);
    }

    private static List<Complex> logDerivatives(BesselFamily family, int n, Complex z) {
        checkRange(n, z);
        List<Complex> derivatives = family.outgoingLogDerivatives(n, z);
        for (int order = 0; order <= n; order++) {
            finite(derivatives.get(order), order, z);
        }
        return derivatives;
    }

    private static ComplexOrders orders(
            BesselFamily family, BiFunction<Integer, Complex, Complex[]> function, int n, Complex z) {
        checkRange(n, z);
        Complex[] values = function.apply(n + 1, z);
        Complex[] derivatives = new Complex[n + 1];
        Arrays.setAll(derivatives, order -> finite(family.derivative(values, order), order, z));
        return new ComplexOrders(Arrays.copyOf(values, n + 1), derivatives);
    }

    private static void checkRange(int n, Complex z) {
        Require.between("order", n, 0, LIMIT);
        if (!(z.norm() <= LIMIT && Math.abs(z.getImaginary()) <= IMAGINARY_LIMIT)) {
            throw new SolverException("Bessel functions need |z| up to " + LIMIT + " and |Im z| up to "
                    + IMAGINARY_LIMIT + ", but z is " + Text.point(z.getReal(), z.getImaginary()) + ".");
        }
    }

    private static Complex finite(Complex value, int order, Complex z) {
        if (!value.isFinite()) {
            throw new SolverException("A Bessel function of order " + order + " overflows at z = "
                    + Text.point(z.getReal(), z.getImaginary()) + ". Use fewer orders or a larger argument.");
        }
        return value;
    }
}
