package dev.anechoic.fem.space;

import java.util.OptionalInt;

/** Geometry that can carry a space of functions: a mesh with Lagrange elements, or spline patches. */
@FunctionalInterface
public interface Discretisation {
    /** The space of the given order, or of the geometry's default order if none is given. */
    Space space(OptionalInt order, boolean axisymmetric);

    /** The same for a shell of this thickness, which bends sharply beside its folds. A geometry that cuts its own cells allows for that. */
    default Space space(OptionalInt order, boolean axisymmetric, double thickness) {
        return space(order, axisymmetric);
    }

    /** The same geometry, free to take any order where its own settings had fixed one. */
    default Discretisation ofAnyOrder() {
        return this;
    }
}
