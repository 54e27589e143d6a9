/** Boundary elements: the exact exterior of a boundary of any shape, with a meshed fluid or with none. */
@NullMarked
package dev.anechoic.boundaries.bem;

import org.jspecify.annotations.NullMarked;
