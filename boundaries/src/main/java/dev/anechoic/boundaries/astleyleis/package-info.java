/** The conjugated infinite element. */
@NullMarked
package dev.anechoic.boundaries.astleyleis;

import org.jspecify.annotations.NullMarked;
