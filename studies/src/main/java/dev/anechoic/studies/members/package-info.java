/** The waves of uniform members, and series in frequency from condensation. */
@NullMarked
package dev.anechoic.studies.members;

import org.jspecify.annotations.NullMarked;
