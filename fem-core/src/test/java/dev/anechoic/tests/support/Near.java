package dev.anechoic.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hipparchus.complex.Complex;

/** Assertions on complex numbers. */
public final class Near {
    private Near() {}

    public static void absolute(Complex found, double real, double imaginary, double tolerance) {
        absolute(found, new Complex(real, imaginary), tolerance);
    }

    public static void absolute(Complex found, Complex expected, double tolerance) {
        assertThat(found.subtract(expected).norm())
                .as("%s against %s", found, expected)
                .isLessThan(tolerance);
    }

    public static void relative(Complex found, double real, double imaginary, double tolerance) {
        relative(found, new Complex(real, imaginary), tolerance);
    }

    public static void relative(Complex found, Complex expected, double tolerance) {
        absolute(found, expected, tolerance * expected.norm());
    }

    /** Asserts that one of some numbers is near a value. */
    public static void among(List<Complex> found, double real, double imaginary, double tolerance) {
        Complex expected = new Complex(real, imaginary);
        assertThat(found)
                .as("the values near %s", expected)
                .anyMatch(value -> value.subtract(expected).norm() < tolerance);
    }
}
