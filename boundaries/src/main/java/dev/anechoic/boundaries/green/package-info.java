/** The exact exterior of a repeating mesh, from that mesh's own Green's function. */
@NullMarked
package dev.anechoic.boundaries.green;

import org.jspecify.annotations.NullMarked;
