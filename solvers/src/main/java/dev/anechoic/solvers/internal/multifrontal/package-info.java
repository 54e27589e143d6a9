/** The multifrontal factorisation. */
@NullMarked
package dev.anechoic.solvers.internal.multifrontal;

import org.jspecify.annotations.NullMarked;
