/** The steady response to loads that vary as exp(-iωt). */
@NullMarked
package dev.anechoic.studies.harmonic;

import org.jspecify.annotations.NullMarked;
