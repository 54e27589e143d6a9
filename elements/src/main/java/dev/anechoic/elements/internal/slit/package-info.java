/** Spaces that are cut along the sheets inside a fluid. */
@NullMarked
package dev.anechoic.elements.internal.slit;

import org.jspecify.annotations.NullMarked;
