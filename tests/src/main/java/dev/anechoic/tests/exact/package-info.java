/** Closed forms, and the norms that compare a solution with them. */
@NullMarked
package dev.anechoic.tests.exact;

import org.jspecify.annotations.NullMarked;
