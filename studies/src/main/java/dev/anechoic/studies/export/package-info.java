/** A model's matrices, for other programs and libraries. */
@NullMarked
package dev.anechoic.studies.export;

import org.jspecify.annotations.NullMarked;
