/** Scaling and iterative refinement round a factorisation. */
@NullMarked
package dev.anechoic.solvers.internal.refinement;

import org.jspecify.annotations.NullMarked;
