/** Field files for ParaView. */
@NullMarked
package dev.anechoic.meshio.vtk;

import org.jspecify.annotations.NullMarked;
