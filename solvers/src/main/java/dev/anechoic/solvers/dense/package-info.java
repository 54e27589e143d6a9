/** Dense factorisations and eigenproblems, by LAPACK. */
@NullMarked
package dev.anechoic.solvers.dense;

import org.jspecify.annotations.NullMarked;
