/** The classical perfectly matched layers. */
@NullMarked
package dev.anechoic.boundaries.pml;

import org.jspecify.annotations.NullMarked;
