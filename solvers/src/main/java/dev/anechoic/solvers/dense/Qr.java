package dev.anechoic.solvers.dense;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Require;
import org.hipparchus.complex.Complex;

/** The thin factorisation A = Q R: Q has orthonormal columns and R is upper triangular. */
public record Qr(DenseMatrix q, DenseMatrix r) {
    public static Qr of(DenseMatrix matrix) {
        DenseMatrix packed = Lapack.finite(matrix).copy();
        int m = matrix.rows();
        int k = Math.min(m, matrix.columns());
        double[] reflectors = new double[2 * k];
        if (k > 0) {
            Lapack.run("zgeqrf", m, matrix.columns(), packed.data(), m, reflectors);
        }
        return new Qr(
                leadingColumns(packed, reflectors, k),
                DenseMatrix.of(k, matrix.columns(), (i, j) -> i <= j ? packed.get(i, j) : Complex.ZERO));
    }

    /**
     * An orthonormal basis of the columns' span, whatever their lengths. A column whose angle to the span
     * of the others is below the cut-off adds nothing.
     */
    public static DenseMatrix orthonormalBasis(DenseMatrix vectors, double cutOff) {
        Require.notNegative("cutOff", cutOff);
        DenseMatrix packed = Lapack.unitColumns(Lapack.finite(vectors));
        int m = vectors.rows();
        int k = Math.min(m, vectors.columns());
        double[] reflectors = new double[2 * k];
        if (k > 0) {
            Lapack.run("zgeqp3", m, vectors.columns(), packed.data(), m, new int[vectors.columns()], reflectors);
        }
        int rank = 0;
        while (rank < k && packed.get(rank, rank).norm() > cutOff) {
            rank++;
        }
        return leadingColumns(packed, reflectors, rank);
    }

    private static DenseMatrix leadingColumns(DenseMatrix packed, double[] reflectors, int count) {
        DenseMatrix q = packed.block(0, 0, packed.rows(), count);
        if (count > 0) {
            Lapack.run("zungqr", q.rows(), count, count, q.data(), q.rows(), reflectors);
        }
        return q;
    }
}
