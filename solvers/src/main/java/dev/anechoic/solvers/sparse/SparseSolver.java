package dev.anechoic.solvers.sparse;

import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;

/** A sparse direct solver: a plug-in, chosen by a study's {@code solver} key. */
public interface SparseSolver {
    /** Orders the unknowns and plans the factorisation of any matrix with this pattern. */
    Plan analyse(SparsePattern pattern);

    /** Analyses and factorises in one step. */
    default Factorisation factorise(SparseMatrix matrix) {
        return analyse(matrix.pattern()).factorise(matrix);
    }

    /** This solver, set up for factors that serve many solves one after another, as in an eigen-solver. */
    default SparseSolver forManySolves() {
        return this;
    }

    /** This solver, keeping its last few orderings for later matrices of the same pattern. Set it up for many solves first, if at all. */
    default SparseSolver sharingOrderings() {
        return new SharedOrdering(this);
    }

    /** The symbolic analysis of one pattern. It may serve many matrices, from several threads at once. */
    interface Plan {
        /** The entries that the factors will hold. */
        long factorEntries();

        /** The complex multiply-adds of one factorisation. */
        double multiplyAdds();

        /** The peak memory, in bytes, that factorising a complex matrix is expected to take. */
        long bytes();

        /**
         * Factorises a matrix whose pattern equals the one analysed. The matrix is kept, unchanged, to
         * check residuals.
         *
         * @throws InputException before any work, if the factors would not fit in memory
         * @throws SolverException if the matrix is singular or not finite
         */
        Factorisation factorise(SparseMatrix matrix);
    }
}
