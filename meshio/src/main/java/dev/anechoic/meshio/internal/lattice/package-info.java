/** The orders in which file formats list the nodes of a cell. */
@NullMarked
package dev.anechoic.meshio.internal.lattice;

import org.jspecify.annotations.NullMarked;
