/** Piezoelectric bimorph plates, and the circuits on their electrodes. */
@NullMarked
package dev.anechoic.elements.piezo;

import org.jspecify.annotations.NullMarked;
