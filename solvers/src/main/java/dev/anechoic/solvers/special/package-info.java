/** Bessel and Legendre functions. */
@NullMarked
package dev.anechoic.solvers.special;

import org.jspecify.annotations.NullMarked;
