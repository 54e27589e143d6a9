package dev.anechoic.fem.space;

import java.util.OptionalInt;

/** Geometry that can carry a space of functions: a mesh with Lagrange elements, or spline patches. */
@FunctionalInterface
public interface Discretisation {
    /** The space of the given order, or of the geometry's default order if none is given. */
    Space space(OptionalInt order, boolean axisymmetric);
}
