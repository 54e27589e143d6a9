/** Solves one model with every exterior treatment, and ranks them. */
@NullMarked
package dev.anechoic.studies.comparison;

import org.jspecify.annotations.NullMarked;
