/** Finds the unknowns that repeat on the opposite sides of a cell. */
@NullMarked
package dev.anechoic.elements.internal.periodic;

import org.jspecify.annotations.NullMarked;
