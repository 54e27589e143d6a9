/** The waves of a straight guide, from its cross-section. */
@NullMarked
package dev.anechoic.elements.internal.guide;

import org.jspecify.annotations.NullMarked;
