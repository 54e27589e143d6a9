/** Runs the Gmsh program on scripts. */
@NullMarked
package dev.anechoic.meshio.internal.gmsh;

import org.jspecify.annotations.NullMarked;
