/** The processes of one MPI job. */
@NullMarked
package dev.anechoic.solvers.cluster;

import org.jspecify.annotations.NullMarked;
