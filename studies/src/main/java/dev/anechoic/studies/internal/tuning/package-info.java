/** Chooses the order and the exteriors of a model to meet a tolerance. */
@NullMarked
package dev.anechoic.studies.internal.tuning;

import org.jspecify.annotations.NullMarked;
