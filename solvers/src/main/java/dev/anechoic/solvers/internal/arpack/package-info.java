/** The calls to ARPACK. */
@NullMarked
package dev.anechoic.solvers.internal.arpack;

import org.jspecify.annotations.NullMarked;
