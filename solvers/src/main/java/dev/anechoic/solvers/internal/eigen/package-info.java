/** A few eigenvalues of large sparse problems, by shift and invert on a direct solver. */
@NullMarked
package dev.anechoic.solvers.internal.eigen;

import org.jspecify.annotations.NullMarked;
