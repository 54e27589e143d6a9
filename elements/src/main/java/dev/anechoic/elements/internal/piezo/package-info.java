/** The electrodes of a piezoelectric plate: their pieces, and the charges that bending drives off them. */
@NullMarked
package dev.anechoic.elements.internal.piezo;

import org.jspecify.annotations.NullMarked;
