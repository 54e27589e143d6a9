/** Scalings that make a coupled system symmetric. */
@NullMarked
package dev.anechoic.studies.internal.scaling;

import org.jspecify.annotations.NullMarked;
