package dev.anechoic.fem.model;

import org.hipparchus.complex.Complex;

/** Part of a right-hand side. */
@FunctionalInterface
public interface Load {
    void addTo(LoadVector vector, Complex omega);
}
