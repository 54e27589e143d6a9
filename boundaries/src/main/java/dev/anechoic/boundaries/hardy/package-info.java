/** The radial Hardy space infinite element. */
@NullMarked
package dev.anechoic.boundaries.hardy;

import org.jspecify.annotations.NullMarked;
