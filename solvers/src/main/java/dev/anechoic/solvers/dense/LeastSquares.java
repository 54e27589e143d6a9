package dev.anechoic.solvers.dense;

import dev.anechoic.solvers.matrix.DenseMatrix;

/** Least-squares solutions of systems of any shape and rank. */
public final class LeastSquares {
    private LeastSquares() {}

    /**
     * The shortest X that minimises ‖A X - B‖.
     *
     * @param cutOff singular values of A up to this fraction of the largest count as zero
     */
    public static DenseMatrix solve(DenseMatrix a, DenseMatrix b, double cutOff) {
        Lapack.withRows(a.rows(), b);
        Svd svd = Svd.of(a).truncated(cutOff);
        double[] values = svd.values();
        return svd.right().times(Lapack.scaled(svd.left().adjointTimes(b), i -> 1 / values[i], j -> 1));
    }
}
