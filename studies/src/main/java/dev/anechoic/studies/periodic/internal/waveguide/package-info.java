/** The wavenumbers of a guide at given frequencies, from a section or from one period. */
@NullMarked
package dev.anechoic.studies.periodic.internal.waveguide;

import org.jspecify.annotations.NullMarked;
