/** Series solutions that a comparison can measure against. */
@NullMarked
package dev.anechoic.studies.internal.exact;

import org.jspecify.annotations.NullMarked;
