/** Finite element spaces: bases, mappings and the elements that they make. */
@NullMarked
package dev.anechoic.fem.space;

import org.jspecify.annotations.NullMarked;
