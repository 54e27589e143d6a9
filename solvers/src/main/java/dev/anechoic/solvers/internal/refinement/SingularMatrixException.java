package dev.anechoic.solvers.internal.refinement;

import dev.anechoic.solvers.support.SolverException;

/** A matrix that is singular, exactly or to within rounding. */
public final class SingularMatrixException extends SolverException {
    private static final long serialVersionUID = 1L;

    public SingularMatrixException() {
        super("The system is singular. Look for a part that nothing holds or damps, a missing boundary"
                + " condition, or a frequency that is exactly a resonance of a lossless model.");
    }
}
