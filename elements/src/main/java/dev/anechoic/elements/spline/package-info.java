/** NURBS curves, surfaces and volumes, as geometry that carries its own smooth functions. */
@NullMarked
package dev.anechoic.elements.spline;

import org.jspecify.annotations.NullMarked;
