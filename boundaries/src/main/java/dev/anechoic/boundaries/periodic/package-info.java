/** Local absorbing conditions that are computed from one cell of the mesh. */
@NullMarked
package dev.anechoic.boundaries.periodic;

import org.jspecify.annotations.NullMarked;
