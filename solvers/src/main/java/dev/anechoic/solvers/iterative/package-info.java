/** Iterative solvers, for matrices that can only be applied. */
@NullMarked
package dev.anechoic.solvers.iterative;

import org.jspecify.annotations.NullMarked;
