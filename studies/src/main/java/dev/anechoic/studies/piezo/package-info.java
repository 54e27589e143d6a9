/** Shunted piezoelectric plates by series. */
@NullMarked
package dev.anechoic.studies.piezo;

import org.jspecify.annotations.NullMarked;
