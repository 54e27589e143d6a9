package dev.anechoic.elements.internal.member;

import org.hipparchus.complex.Complex;

/**
 * What stands for the time derivatives in a member's equations.
 *
 * @param omega where its materials are evaluated
 * @param first the factor on the damping, and {@code second} that on the inertia
 */
public record TimeDerivatives(Complex omega, Complex first, Complex second) {
    public static TimeDerivatives harmonic(Complex omega) {
        return new TimeDerivatives(
                omega, omega.multiplyMinusI(), omega.multiply(omega).negate());
    }

    /** No damping and no inertia. */
    public static TimeDerivatives still(Complex omega) {
        return new TimeDerivatives(omega, Complex.ZERO, Complex.ZERO);
    }
}
