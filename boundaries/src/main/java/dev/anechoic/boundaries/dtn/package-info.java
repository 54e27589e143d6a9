/** The exact exterior of a circle or a sphere. */
@NullMarked
package dev.anechoic.boundaries.dtn;

import org.jspecify.annotations.NullMarked;
