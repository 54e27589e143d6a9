/** The processes of one MPI job. */
@NullMarked
package dev.anechoic.solvers.internal.cluster;

import org.jspecify.annotations.NullMarked;
