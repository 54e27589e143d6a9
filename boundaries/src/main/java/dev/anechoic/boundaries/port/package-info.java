/** The ends of straight guides: an infinite element that serves backward waves, and incident modes. */
@NullMarked
package dev.anechoic.boundaries.port;

import org.jspecify.annotations.NullMarked;
