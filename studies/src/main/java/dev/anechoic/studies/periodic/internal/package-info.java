/** The cell of a lattice as algebra, in full or reduced. */
@NullMarked
package dev.anechoic.studies.periodic.internal;

import org.jspecify.annotations.NullMarked;
