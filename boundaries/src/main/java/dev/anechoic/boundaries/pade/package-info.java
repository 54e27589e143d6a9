/** The high-order local condition from Padé's approximation of the square root. */
@NullMarked
package dev.anechoic.boundaries.pade;

import org.jspecify.annotations.NullMarked;
