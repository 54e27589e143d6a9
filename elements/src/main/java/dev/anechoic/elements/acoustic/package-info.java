/** Linear acoustics in the pressure: fluids, and the conditions on their walls. */
@NullMarked
package dev.anechoic.elements.acoustic;

import org.jspecify.annotations.NullMarked;
