package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.space.Location;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** A solution at one point. Values are total: they include any incident wave. */
public interface FieldPoint {
    double[] position();

    Complex omega();

    Complex value(Field field, int component);

    /** The derivative along an axis of space; on a surface or a curve, its tangential part. */
    Complex derivative(Field field, int component, int axis);

    /** About an axis, a value over the radius. On the axis it is the radial derivative, which is what such terms tend to together. */
    default Complex overRadius(Field field, int component) {
        double radius = position()[0];
        double size = location().map(location -> location.element().meanEdge()).orElse(0.0);
        return radius > 1e-7 * size ? value(field, component).divide(radius) : derivative(field, component, 0);
    }

    /** The value of a scalar field without the incident waves and the free fields of point sources. */
    Complex scattered(Field field);

    /** The same for one component of any field. */
    default Complex scattered(Field field, int component) {
        return scattered(field);
    }

    /** The cell and the reference coordinates; empty beyond the mesh. */
    Optional<Location> location();

    Solution solution();
}
