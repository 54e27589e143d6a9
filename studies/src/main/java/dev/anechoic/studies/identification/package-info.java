/** Wavenumbers from a sampled field, computed or measured. */
@NullMarked
package dev.anechoic.studies.identification;

import org.jspecify.annotations.NullMarked;
