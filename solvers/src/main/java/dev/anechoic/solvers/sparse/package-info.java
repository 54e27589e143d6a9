/** Direct solvers of sparse systems. */
@NullMarked
package dev.anechoic.solvers.sparse;

import org.jspecify.annotations.NullMarked;
