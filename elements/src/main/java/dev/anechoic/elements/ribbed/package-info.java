/** Ribbed plates whose bays resonate, homogenised. */
@NullMarked
package dev.anechoic.elements.ribbed;

import org.jspecify.annotations.NullMarked;
