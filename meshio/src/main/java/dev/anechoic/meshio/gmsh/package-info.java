/** Gmsh's mesh files, and running Gmsh on a geometry. */
@NullMarked
package dev.anechoic.meshio.gmsh;

import org.jspecify.annotations.NullMarked;
