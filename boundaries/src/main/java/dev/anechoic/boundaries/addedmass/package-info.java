/** An unbounded incompressible fluid round a closed surface, by boundary elements. */
@NullMarked
package dev.anechoic.boundaries.addedmass;

import org.jspecify.annotations.NullMarked;
