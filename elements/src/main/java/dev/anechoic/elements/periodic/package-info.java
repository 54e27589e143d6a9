/** Conditions that make a model one cell of an infinite array. */
@NullMarked
package dev.anechoic.elements.periodic;

import org.jspecify.annotations.NullMarked;
