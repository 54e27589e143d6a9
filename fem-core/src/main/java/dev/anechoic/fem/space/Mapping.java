package dev.anechoic.fem.space;

import dev.anechoic.fem.quadrature.QuadratureRule;

/** The map from a reference cell to space, which in an absorbing layer is complex. */
@FunctionalInterface
public interface Mapping {
    MappedPoints map(QuadratureRule points);
}
