/** The sources of waves. */
@NullMarked
package dev.anechoic.elements.wave;

import org.jspecify.annotations.NullMarked;
