/** Triangulated surfaces: their curved geometry, their repair, and the parts of space that they bound. */
@NullMarked
package dev.anechoic.meshio.internal.surface;

import org.jspecify.annotations.NullMarked;
