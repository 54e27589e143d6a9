/** Scalar waves beyond the mesh: images in plane walls, and the Helmholtz integral. */
@NullMarked
package dev.anechoic.elements.internal.radiation;

import org.jspecify.annotations.NullMarked;
