/** One cell of a repeating plane mesh, for the treatments that continue that mesh. */
@NullMarked
package dev.anechoic.boundaries.internal.lattice;

import org.jspecify.annotations.NullMarked;
