/** Sparse eigenproblems, such as those of the waves in a guide or of the modes of a substructure. */
@NullMarked
package dev.anechoic.solvers.eigen;

import org.jspecify.annotations.NullMarked;
