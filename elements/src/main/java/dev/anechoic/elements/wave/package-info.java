/** The sources of scalar waves. */
@NullMarked
package dev.anechoic.elements.wave;

import org.jspecify.annotations.NullMarked;
