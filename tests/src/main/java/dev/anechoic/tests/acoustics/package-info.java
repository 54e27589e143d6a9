/** Acoustics against series and closed forms. */
@NullMarked
package dev.anechoic.tests.acoustics;

import org.jspecify.annotations.NullMarked;
