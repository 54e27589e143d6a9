/** Linear elastic solids: their materials, and their equations in 3D, in the plane and about an axis. */
@NullMarked
package dev.anechoic.elements.solid;

import org.jspecify.annotations.NullMarked;
