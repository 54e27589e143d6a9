/** The shapes of a perfectly matched layer, and layers that the user meshed. */
@NullMarked
package dev.anechoic.boundaries.internal.pml;

import org.jspecify.annotations.NullMarked;
