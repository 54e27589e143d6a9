/** The band structures of periodic media, and the dispersion of waveguides. */
@NullMarked
package dev.anechoic.studies.periodic;

import org.jspecify.annotations.NullMarked;
