/** Polynomial bases on the cells of a mesh. */
@NullMarked
package dev.anechoic.elements.lagrange;

import org.jspecify.annotations.NullMarked;
