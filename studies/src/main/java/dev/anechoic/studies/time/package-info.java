/** Waves and vibrations in time. */
@NullMarked
package dev.anechoic.studies.time;

import org.jspecify.annotations.NullMarked;
