/** Boundary integrals: Green's functions, and quadrature on faces that closes in on their singular points. */
@NullMarked
package dev.anechoic.elements.internal.bem;

import org.jspecify.annotations.NullMarked;
