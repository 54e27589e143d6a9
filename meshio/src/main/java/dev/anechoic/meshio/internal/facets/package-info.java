/** Readers of STL, PLY and OBJ files. */
@NullMarked
package dev.anechoic.meshio.internal.facets;

import org.jspecify.annotations.NullMarked;
