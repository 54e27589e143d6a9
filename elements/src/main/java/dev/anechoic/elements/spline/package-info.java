/** Sets of NURBS patches, as geometry that carries its own smooth functions. */
@NullMarked
package dev.anechoic.elements.spline;

import org.jspecify.annotations.NullMarked;
