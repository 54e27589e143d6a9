/** The error estimate and the automatic choices against true errors. */
@NullMarked
package dev.anechoic.tests.estimates;

import org.jspecify.annotations.NullMarked;
