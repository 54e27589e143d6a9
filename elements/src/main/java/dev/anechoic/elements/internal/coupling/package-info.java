/** The interfaces between fluids and structures. */
@NullMarked
package dev.anechoic.elements.internal.coupling;

import org.jspecify.annotations.NullMarked;
