package dev.anechoic.solvers.sparse;

import dev.anechoic.solvers.matrix.DenseMatrix;

/** The factors of one matrix. They live off the Java heap: close them when done. */
public interface Factorisation extends AutoCloseable {
    /**
     * Solves A X = B for all the columns of B at once, refining until the residual is small. B is not
     * changed.
     *
     * @throws SolverException if no small residual can be reached
     */
    DenseMatrix solve(DenseMatrix rightHandSides);

    /** The largest relative residual ‖B - A X‖ / ‖B‖ of any column solved so far. */
    double residual();

    @Override
    void close();
}
