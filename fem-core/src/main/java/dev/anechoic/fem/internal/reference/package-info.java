/** Points on the corners and sides of reference cells. */
@NullMarked
package dev.anechoic.fem.internal.reference;

import org.jspecify.annotations.NullMarked;
