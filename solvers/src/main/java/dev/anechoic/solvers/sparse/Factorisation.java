package dev.anechoic.solvers.sparse;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.OptionalInt;

/** The factors of one matrix. They live off the Java heap: close them when done. */
public interface Factorisation extends AutoCloseable {
    /**
     * Solves A X = B for all the columns of B at once, refining until the residual is small. B is not
     * changed.
     *
     * @throws SolverException if no small residual can be reached
     */
    DenseMatrix solve(DenseMatrix rightHandSides);

    /** The same with no check of the residual and no refinement, for a preconditioner. */
    default DenseMatrix solveRoughly(DenseMatrix rightHandSides) {
        return solve(rightHandSides);
    }

    /** The largest relative residual ‖B - A X‖ / ‖B‖ of any column solved so far. */
    double residual();

    /**
     * How many eigenvalues of a real symmetric matrix are negative. For K - σ M, that is the number of
     * modes below σ. It is empty for other matrices, and if the solver cannot tell.
     */
    default OptionalInt negativeEigenvalues() {
        return OptionalInt.empty();
    }

    @Override
    void close();
}
