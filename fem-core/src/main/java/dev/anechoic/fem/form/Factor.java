package dev.anechoic.fem.form;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;

/** The function f(ω) that multiplies a matrix that is assembled once. */
@FunctionalInterface
public interface Factor {
    /** 1. */
    Factor STIFFNESS = timeDerivative(0);

    /** -iω. */
    Factor DAMPING = timeDerivative(1);

    /** -ω². */
    Factor INERTIA = timeDerivative(2);

    Complex at(Complex omega);

    /** The n for which this is (-iω)ⁿ, if there is one. */
    default OptionalInt power() {
        return OptionalInt.empty();
    }

    /** The same for any real n, as in a fractional derivative. */
    default OptionalDouble exponent() {
        return power().stream().asDoubleStream().findFirst();
    }

    /** (-iω)ⁿ: the n-th derivative in time. */
    static Factor timeDerivative(int n) {
        return new Factor() {
            @Override
            public Complex at(Complex omega) {
                Complex product = Complex.ONE;
                for (int i = 0; i < n; i++) {
                    product = product.multiply(new Complex(omega.getImaginary(), -omega.getReal()));
                }
                return product;
            }

            @Override
            public OptionalInt power() {
                return OptionalInt.of(n);
            }
        };
    }
}
