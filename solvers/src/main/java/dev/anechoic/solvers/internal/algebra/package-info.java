/** General algebra that several analyses share: condensation, real blocks of vectors, and Lanczos's method. */
@NullMarked
package dev.anechoic.solvers.internal.algebra;

import org.jspecify.annotations.NullMarked;
