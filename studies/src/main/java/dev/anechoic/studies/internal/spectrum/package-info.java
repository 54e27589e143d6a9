/** Free vibrations of an operator that is polynomial in frequency. */
@NullMarked
package dev.anechoic.studies.internal.spectrum;

import org.jspecify.annotations.NullMarked;
