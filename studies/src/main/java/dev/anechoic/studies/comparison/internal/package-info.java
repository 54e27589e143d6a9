/** Series solutions that a comparison can measure against. */
@NullMarked
package dev.anechoic.studies.comparison.internal;

import org.jspecify.annotations.NullMarked;
