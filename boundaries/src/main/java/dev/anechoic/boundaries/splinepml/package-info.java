/** A perfectly matched layer of splines, lofted on a NURBS boundary. */
@NullMarked
package dev.anechoic.boundaries.splinepml;

import org.jspecify.annotations.NullMarked;
