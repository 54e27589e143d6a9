package dev.anechoic.elements.internal.member;

import org.hipparchus.complex.Complex;

/**
 * What stands for the time derivatives in a member's equations.
 *
 * @param omega where its materials are evaluated
 * @param first the factor on the damping, and {@code second} that on the inertia
 */
public record Rates(Complex omega, Complex first, Complex second) {
    public static Rates harmonic(Complex omega) {
        return new Rates(omega, omega.multiplyMinusI(), omega.multiply(omega).negate());
    }

    /** No damping and no inertia. */
    public static Rates still(Complex omega) {
        return new Rates(omega, Complex.ZERO, Complex.ZERO);
    }
}
