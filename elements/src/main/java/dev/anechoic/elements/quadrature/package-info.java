/** Beams by differential quadrature. */
@NullMarked
package dev.anechoic.elements.quadrature;

import org.jspecify.annotations.NullMarked;
