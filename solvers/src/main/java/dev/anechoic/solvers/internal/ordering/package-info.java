/** Orderings that reduce fill. */
@NullMarked
package dev.anechoic.solvers.internal.ordering;

import org.jspecify.annotations.NullMarked;
