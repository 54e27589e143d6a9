/** The exterior that leaves the choice to the analysis. */
@NullMarked
package dev.anechoic.boundaries.auto;

import org.jspecify.annotations.NullMarked;
