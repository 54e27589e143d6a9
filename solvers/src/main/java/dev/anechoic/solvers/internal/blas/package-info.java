/** Dense products on plain arrays. */
@NullMarked
package dev.anechoic.solvers.internal.blas;

import org.jspecify.annotations.NullMarked;
