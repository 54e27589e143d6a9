/** The automatically matched layer. */
@NullMarked
package dev.anechoic.boundaries.aml;

import org.jspecify.annotations.NullMarked;
