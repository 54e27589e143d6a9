package dev.anechoic.cli.internal.expression;

import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import java.util.List;
import org.hipparchus.complex.Complex;

/** The Bessel functions of expressions, each of a whole order and a complex argument. */
final class BesselFunctions {
    static final List<String> NAMES =
            List.of("besselj", "bessely", "besseli", "besselk", "hankel1", "hankel2", "sphericalj", "sphericaly");

    private static final int HIGHEST_ORDER = 1000;

    private BesselFunctions() {}

    /** NaN where the function has no finite value. */
    static Complex at(String name, Complex order, Complex z) {
        int n = (int) order.getReal();
        if (!order.subtract(n).isZero() || n < 0 || n > HIGHEST_ORDER) {
            throw InputException.of(
                    "The function %s takes a whole order from 0 to %d, and then its argument.", name, HIGHEST_ORDER);
        }
        try {
            Complex value = of(name, n, z);
            boolean real = z.getImaginary() == 0 && z.getReal() > 0 && !name.startsWith("hankel");
            return real ? new Complex(value.getReal()) : value;
        } catch (SolverException overflow) {
            return Complex.NaN;
        }
    }

    /** Iₙ(z) = i⁻ⁿ Jₙ(iz), and for Re z ≥ 0, Kₙ(z) = (π/2) iⁿ⁺¹ Hₙ(iz). */
    private static Complex of(String name, int n, Complex z) {
        return switch (name) {
            case "besselj" -> Bessel.j(n, z).value(n);
            case "bessely" -> Bessel.y(n, z).value(n);
            case "besseli" -> Bessel.j(n, z.multiplyPlusI()).value(n).multiply(Complex.MINUS_I.pow(n));
            case "besselk" ->
                z.getReal() < 0 && z.getImaginary() >= 0
                        ? of(name, n, z.negate())
                                .multiply(n % 2 == 0 ? 1 : -1)
                                .subtract(of("besseli", n, z.negate())
                                        .multiplyPlusI()
                                        .multiply(Math.PI))
                        : Bessel.hankel(n, z.multiplyPlusI())
                                .value(n)
                                .multiply(Complex.I.pow(n + 1))
                                .multiply(Math.PI / 2);
            case "hankel1" -> Bessel.hankel(n, z).value(n);
            case "hankel2" -> Bessel.hankel(n, z.conjugate()).value(n).conjugate();
            case "sphericalj" -> Bessel.sphericalJ(n, z).value(n);
            default -> Bessel.sphericalY(n, z).value(n);
        };
    }
}
