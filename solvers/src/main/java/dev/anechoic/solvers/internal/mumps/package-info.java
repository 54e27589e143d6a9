/** The calls to MUMPS. */
@NullMarked
package dev.anechoic.solvers.internal.mumps;

import org.jspecify.annotations.NullMarked;
