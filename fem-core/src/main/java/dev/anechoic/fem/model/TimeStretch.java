package dev.anechoic.fem.model;

import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;

/** A matched layer in time moves each point x to x + m(x) / s, where s is d/dt. This gives the gradient of m. */
@FunctionalInterface
public interface TimeStretch {
    /**
     * The symmetric 3 by 3 gradient at each point of a rule on a cell, nine numbers a point, in 1/s. Its eigenvalues are the
     * rates of stretching. About an axis, its last entry is the rate round the ring.
     */
    double[] gradients(Element cell, QuadratureRule points);
}
