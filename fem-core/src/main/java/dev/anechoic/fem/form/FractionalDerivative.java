package dev.anechoic.fem.form;

import dev.anechoic.solvers.support.Require;
import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;

/** (-iω) to a power, on the principal branch: Caputo's derivative of that order. */
public record FractionalDerivative(double order) implements Factor {
    /** The factor of an order from 0 to 1, which is a plain power at either end. */
    public static Factor of(double order) {
        Require.that("order", order >= 0 && order <= 1, "must be from 0 to 1");
        return order == 0 ? STIFFNESS : order == 1 ? DAMPING : new FractionalDerivative(order);
    }

    @Override
    public Complex at(Complex omega) {
        return omega.isZero()
                ? Complex.ZERO
                : omega.multiplyMinusI().log().multiply(order).exp();
    }

    @Override
    public OptionalDouble exponent() {
        return OptionalDouble.of(order);
    }
}
