package dev.anechoic.solvers.matrix;

import java.util.Arrays;

/** Products of real dense matrices held by columns in plain arrays, which may be longer than needed. */
public final class RealProducts {
    private RealProducts() {}

    /** Sets C (m by n) to A B, for A of m by k and B of k by n. */
    public static void multiply(int m, int n, int k, double[] a, double[] b, double[] c) {
        Arrays.fill(c, 0, m * n, 0);
        for (int j = 0; j < n; j++) {
            for (int l = 0; l < k; l++) {
                double factor = b[l + j * k];
                for (int i = 0; i < m; i++) {
                    c[i + j * m] += a[i + l * m] * factor;
                }
            }
        }
    }

    /** Sets C (m by n) to A Bᵀ, for A of m by k and B of n by k. */
    public static void multiplyTransposed(int m, int n, int k, double[] a, double[] b, double[] c) {
        Arrays.fill(c, 0, m * n, 0);
        for (int j = 0; j < n; j++) {
            for (int l = 0; l < k; l++) {
                double factor = b[j + l * n];
                for (int i = 0; i < m; i++) {
                    c[i + j * m] += a[i + l * m] * factor;
                }
            }
        }
    }
}
