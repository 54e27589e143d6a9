package dev.anechoic.solvers.matrix;

import dev.anechoic.solvers.internal.blas.Gemm;

/** Dense matrix products. All matrices are stored by columns. */
final class Products {
    /** Below this many multiply-adds, a native call costs more than it saves. */
    private static final int NATIVE_FROM = 600;

    private Products() {}

    /** op(A) B, where op is 'N' (none), 'T' (transpose) or 'C' (conjugate transpose). */
    static DenseMatrix complex(char op, DenseMatrix a, DenseMatrix b) {
        int m = op == 'N' ? a.rows() : a.columns();
        int k = op == 'N' ? a.columns() : a.rows();
        int n = b.columns();
        if (k != b.rows()) {
            throw new IllegalArgumentException(
                    "Cannot multiply " + (op == 'N' ? "a " : "the transpose of a ") + a + " by a " + b);
        }
        DenseMatrix c = new DenseMatrix(m, n);
        // A product with one vector reads A once, so copying A would cost as much as the product.
        if ((long) m * n * k < NATIVE_FROM || n == 1) {
            loops(op, m, n, k, a.data(), b.data(), c.data());
        } else {
            Gemm.complex(op, m, n, k, a.data(), b.data(), c.data());
        }
        return c;
    }

    private static void loops(char op, int m, int n, int k, double[] a, double[] b, double[] c) {
        for (int j = 0; j < n; j++) {
            if (op == 'N') {
                for (int l = 0; l < k; l++) {
                    addMultiple(m, b[2 * (l + j * k)], b[2 * (l + j * k) + 1], a, 2 * l * m, c, 2 * j * m);
                }
            } else {
                for (int i = 0; i < m; i++) {
                    dot(k, op == 'C' ? -1 : 1, a, 2 * i * k, b, 2 * j * k, c, 2 * (i + j * m));
                }
            }
        }
    }

    private static void addMultiple(int count, double re, double im, double[] a, int atA, double[] c, int atC) {
        for (int i = 0; i < 2 * count; i += 2) {
            c[atC + i] += a[atA + i] * re - a[atA + i + 1] * im;
            c[atC + i + 1] += a[atA + i] * im + a[atA + i + 1] * re;
        }
    }

    private static void dot(int count, double sign, double[] a, int atA, double[] b, int atB, double[] c, int atC) {
        double re = 0;
        double im = 0;
        for (int l = 0; l < 2 * count; l += 2) {
            double leftIm = sign * a[atA + l + 1];
            re += a[atA + l] * b[atB + l] - leftIm * b[atB + l + 1];
            im += a[atA + l] * b[atB + l + 1] + leftIm * b[atB + l];
        }
        c[atC] = re;
        c[atC + 1] = im;
    }
}
