/** Meshes, their cells and their named groups. */
@NullMarked
package dev.anechoic.fem.mesh;

import org.jspecify.annotations.NullMarked;
