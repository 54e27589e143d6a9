package dev.anechoic.solvers.dense;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;

/** The thin singular value decomposition A = U diag(s) Vᴴ, with s falling. Real data give real factors. */
public final class Svd {
    private final DenseMatrix left;
    private final double[] values;
    private final DenseMatrix right;

    private Svd(DenseMatrix left, double[] values, DenseMatrix right) {
        this.left = left;
        this.values = values;
        this.right = right;
    }

    public static Svd of(DenseMatrix matrix) {
        int m = Lapack.finite(matrix).rows();
        int n = matrix.columns();
        int k = Math.min(m, n);
        boolean real = matrix.isReal();
        String type = real ? "d" : "z";
        double[] values = new double[k];
        double[] u = new double[2 * m * k];
        double[] vh = new double[2 * k * n];
        if (k > 0
                && Lapack.call(type + "gesdd", 'S', m, n, Lapack.entries(matrix, real), m, values, u, m, vh, k) != 0) {
            // Divide and conquer fails on rare matrices that the slower QR iteration can do.
            Lapack.run(
                    type + "gesvd",
                    'S',
                    'S',
                    m,
                    n,
                    Lapack.entries(matrix, real),
                    m,
                    values,
                    u,
                    m,
                    vh,
                    k,
                    new double[k]);
        }
        return new Svd(
                Lapack.matrix(m, k, u, real),
                values,
                Lapack.matrix(k, n, vh, real).transpose().conjugate());
    }

    /** U, with orthonormal columns. */
    public DenseMatrix left() {
        return left;
    }

    public double[] values() {
        return values.clone();
    }

    /** V, with orthonormal columns. */
    public DenseMatrix right() {
        return right;
    }

    /** How many singular values exceed this fraction of the largest. */
    public int rank(double cutOff) {
        Require.notNegative("cutOff", cutOff);
        return (int) Arrays.stream(values)
                .filter(value -> value > cutOff * values[0])
                .count();
    }

    /** Only the singular values that exceed this fraction of the largest, with their vectors. */
    public Svd truncated(double cutOff) {
        int rank = rank(cutOff);
        return new Svd(
                left.block(0, 0, left.rows(), rank),
                Arrays.copyOf(values, rank),
                right.block(0, 0, right.rows(), rank));
    }
}
