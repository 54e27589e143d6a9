/** Finds where a field is singular, and cuts cells towards those places. */
@NullMarked
package dev.anechoic.studies.internal.refinement;

import org.jspecify.annotations.NullMarked;
