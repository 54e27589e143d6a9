/** A shunted piezoelectric plate as a whole, for the analyses that solve it by a series. */
@NullMarked
package dev.anechoic.elements.internal.bimorph;

import org.jspecify.annotations.NullMarked;
