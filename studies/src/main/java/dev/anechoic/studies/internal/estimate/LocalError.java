package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Location;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** A cell's local error as a field, so that any quantity can be read from it. Its parts have unrelated phases. */
record LocalError(FieldPoint point, double valueError, double gradientError, Solution solution) implements FieldPoint {
    @Override
    public double[] position() {
        return point.position();
    }

    @Override
    public Complex omega() {
        return point.omega();
    }

    @Override
    public Complex value(Field field, int component) {
        return new Complex(0, 2.0 * component).exp().multiply(valueError / Math.sqrt(field.components()));
    }

    @Override
    public Complex derivative(Field field, int component, int axis) {
        int dimension = solution.problem().space().ambient().dimension();
        return new Complex(0, component + 0.6 * axis)
                .exp()
                .multiply(axis < dimension ? gradientError / Math.sqrt(field.components() * dimension) : 0);
    }

    @Override
    public Complex scattered(Field field) {
        return value(field, 0);
    }

    @Override
    public Optional<Location> location() {
        return point.location();
    }
}
