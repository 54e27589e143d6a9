/** Estimates the error of a steady response from the solution and the factors that gave it. */
@NullMarked
package dev.anechoic.studies.internal.estimate;

import org.jspecify.annotations.NullMarked;
