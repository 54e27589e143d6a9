/** The first-order absorbing boundary. */
@NullMarked
package dev.anechoic.boundaries.sommerfeld;

import org.jspecify.annotations.NullMarked;
