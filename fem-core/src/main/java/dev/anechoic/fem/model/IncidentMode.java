package dev.anechoic.fem.model;

import dev.anechoic.solvers.matrix.DenseMatrix;

/** The load of a wave that is sent in through an open boundary, such as the end of a guide. */
public interface IncidentMode extends Load {
    /** The wave's values on the cut, as a column over all the model's unknowns. */
    DenseMatrix trace(double omega);
}
