/** The sparse operator of a model as a sum of terms, and its constraints. */
@NullMarked
package dev.anechoic.fem.operator;

import org.jspecify.annotations.NullMarked;
