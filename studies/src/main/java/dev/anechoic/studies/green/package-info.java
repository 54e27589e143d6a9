/** The response of an infinite repeating mesh to a point load. */
@NullMarked
package dev.anechoic.studies.green;

import org.jspecify.annotations.NullMarked;
