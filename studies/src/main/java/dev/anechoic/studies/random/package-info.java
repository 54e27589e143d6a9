/** The response to white noise. */
@NullMarked
package dev.anechoic.studies.random;

import org.jspecify.annotations.NullMarked;
