/** Quadrature rules on reference cells. */
@NullMarked
package dev.anechoic.fem.quadrature;

import org.jspecify.annotations.NullMarked;
