/** The free field of elastic waves in level ground, and its entry into a model. */
@NullMarked
package dev.anechoic.elements.internal.ground;

import org.jspecify.annotations.NullMarked;
