package dev.anechoic.solvers.internal.blas;

import dev.anechoic.solvers.support.Text;
import java.util.Arrays;

/** Products of real dense matrices held by columns in plain arrays, which may be longer than needed. */
public final class RealProducts {
    /** Below this many multiply-adds, a native call costs more than it saves. */
    private static final int NATIVE_FROM = 1500;

    private RealProducts() {}

    /** Sets C (m by n) to A B, for A of m by k and B of k by n. */
    public static void multiply(int m, int n, int k, double[] a, double[] b, double[] c) {
        product(false, false, m, n, k, a, b, c);
    }

    /** Sets C (m by n) to A Bᵀ, for A of m by k and B of n by k. */
    public static void multiplyTransposed(int m, int n, int k, double[] a, double[] b, double[] c) {
        product(false, true, m, n, k, a, b, c);
    }

    /** Sets C (m by n) to Aᵀ B, for A of k by m and B of k by n. */
    public static void transposeMultiply(int m, int n, int k, double[] a, double[] b, double[] c) {
        product(true, false, m, n, k, a, b, c);
    }

    private static void product(
            boolean transposeA, boolean transposeB, int m, int n, int k, double[] a, double[] b, double[] c) {
        if (m < 0 || n < 0 || k < 0 || a.length < (long) m * k || b.length < (long) k * n || c.length < (long) m * n) {
            throw new IllegalArgumentException(
                    Text.format("The arrays do not hold a product with m = %d, n = %d and k = %d", m, n, k));
        }
        if ((long) m * n * k >= NATIVE_FROM) {
            Gemm.real(transposeA, transposeB, m, n, k, a, b, c);
            return;
        }
        Arrays.fill(c, 0, m * n, 0);
        for (int j = 0; j < n; j++) {
            for (int l = 0; l < k; l++) {
                double factor = b[transposeB ? j + l * n : l + j * k];
                for (int i = 0; i < m; i++) {
                    c[i + j * m] += a[transposeA ? l + i * k : i + l * m] * factor;
                }
            }
        }
    }
}
