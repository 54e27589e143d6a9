package dev.anechoic.solvers.matrix;

import org.hipparchus.complex.Complex;

/** Dense matrix products. All matrices are stored by columns. */
final class Products {
    private Products() {}

    /** op(A) B, where op is 'N' (none), 'T' (transpose) or 'C' (conjugate transpose). */
    static DenseMatrix complex(char op, DenseMatrix a, DenseMatrix b) {
        int m = op == 'N' ? a.rows() : a.columns();
        DenseMatrix c = new DenseMatrix(m, b.columns());
        for (int j = 0; j < b.columns(); j++) {
            for (int i = 0; i < m; i++) {
                for (int k = 0; k < b.rows(); k++) {
                    Complex left = op == 'N' ? a.get(i, k) : a.get(k, i);
                    c.add(i, j, (op == 'C' ? left.conjugate() : left).multiply(b.get(k, j)));
                }
            }
        }
        return c;
    }
}
