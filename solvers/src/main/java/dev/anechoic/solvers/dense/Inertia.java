package dev.anechoic.solvers.dense;

import dev.anechoic.solvers.matrix.DenseMatrix;

/** How many eigenvalues of a real symmetric or Hermitian matrix are negative, exactly zero and positive. */
public record Inertia(int negative, int zero, int positive) {
    /** Counts the signs of D in L D Lᴴ, which by Sylvester's law are those of the eigenvalues. */
    public static Inertia of(DenseMatrix matrix) {
        int n = Lapack.hermitianSize(matrix);
        boolean real = matrix.isReal();
        double[] factors = Lapack.entries(matrix, real);
        int[] pivots = new int[n];
        if (n > 0) {
            Lapack.call(real ? "dsytrf" : "zhetrf", 'L', n, factors, n, pivots);
        }
        int negative = 0;
        int zero = 0;
        int inBlocks = 0;
        for (int i = 0; i < n; i++) {
            double pivot = factors[(real ? 1 : 2) * i * (n + 1)];
            if (pivots[i] < 0) {
                inBlocks++;
            } else if (pivot < 0) {
                negative++;
            } else if (pivot == 0) {
                zero++;
            }
        }
        // Bunch and Kaufman's 2 by 2 pivots have one eigenvalue of each sign.
        negative += inBlocks / 2;
        return new Inertia(negative, zero, n - negative - zero);
    }
}
