package dev.anechoic.fem.form;

import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/** A material value, load or impedance: a number, or a function of position, of frequency, or of both. */
public interface Property {
    /** The value at a position, in m, and an angular frequency, in rad/s. */
    Complex at(double[] position, Complex omega);

    boolean dependsOnPosition();

    boolean dependsOnFrequency();

    default Complex at(IntegrationPoint point) {
        return at(point.position(), point.omega());
    }

    default boolean isConstant() {
        return !dependsOnPosition() && !dependsOnFrequency();
    }

    /** Refuses a constant whose real part is not positive, as the study key given. */
    default void requirePositive(String key) {
        if (isConstant()) {
            Require.positive(key, at(new double[3], Complex.ZERO).getReal());
        }
    }

    /** As {@link #at}, but refuses a value whose real part is not positive. */
    default Complex positiveAt(String key, double[] position, Complex omega) {
        Complex value = at(position, omega);
        if (!(value.getReal() > 0) || !value.isFinite()) {
            throw InputException.of(
                    "'%s' must be positive, but is %s at %s and %s Hz.",
                    key,
                    Text.number(value.getReal()),
                    Text.point(position),
                    Text.number(omega.getReal() / (2 * Math.PI)));
        }
        return value;
    }

    static Property of(double value) {
        return of(new Complex(value));
    }

    static Property of(Complex value) {
        return new Constant(Require.finite("value", value));
    }

    static Property ofPosition(Function<double[], Complex> function) {
        return new FunctionProperty((position, omega) -> function.apply(position), true, false);
    }

    /** A function of the frequency in Hz. */
    static Property ofFrequency(DoubleFunction<Complex> function) {
        return new FunctionProperty((position, omega) -> function.apply(omega.getReal() / (2 * Math.PI)), false, true);
    }

    /** The same number everywhere. */
    record Constant(Complex value) implements Property {
        @Override
        public Complex at(double[] position, Complex omega) {
            return value;
        }

        @Override
        public Complex at(IntegrationPoint point) {
            return value;
        }

        @Override
        public boolean dependsOnPosition() {
            return false;
        }

        @Override
        public boolean dependsOnFrequency() {
            return false;
        }
    }
}
