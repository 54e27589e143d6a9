/** The straight guides that a boundary cuts, and their modes. */
@NullMarked
package dev.anechoic.boundaries.internal.guide;

import org.jspecify.annotations.NullMarked;
