/** The space of spline functions on a set of patches. */
@NullMarked
package dev.anechoic.elements.internal.spline;

import org.jspecify.annotations.NullMarked;
