/** Dense and sparse complex matrices. */
@NullMarked
package dev.anechoic.solvers.matrix;

import org.jspecify.annotations.NullMarked;
