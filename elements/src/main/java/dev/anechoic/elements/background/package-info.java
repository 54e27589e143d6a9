/** The uniform medium beyond a mesh, and the plane walls that mirror waves in it. */
@NullMarked
package dev.anechoic.elements.background;

import org.jspecify.annotations.NullMarked;
