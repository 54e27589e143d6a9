/** Simple shapes that mesh themselves, so that a study needs no mesher. */
@NullMarked
package dev.anechoic.meshio.shapes;

import org.jspecify.annotations.NullMarked;
