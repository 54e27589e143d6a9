package dev.anechoic.solvers.internal.refinement;

import dev.anechoic.solvers.matrix.DenseMatrix;

/** An approximate inverse of a scaled matrix, held in native memory. */
public interface Factors extends AutoCloseable {
    /** Overwrites right-hand sides with solutions. Several threads may call it at once. */
    void solve(DenseMatrix vectors);

    /** Whether some pivot was so small that it might be rounding error alone. */
    boolean maybeSingular();

    /** The negative eigenvalues of D, if the matrix is real and symmetric. */
    int negativePivots();

    @Override
    void close();
}
