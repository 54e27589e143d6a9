package dev.anechoic.solvers.sparse;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.Random;
import org.hipparchus.complex.Complex;

/** Matrices for the solver tests. */
final class TestMatrices {
    private TestMatrices() {}

    /** The seven-point Laplacian on a cube of n³ points minus a shift; with free faces, constants are null. */
    static SparseMatrix laplacian(int n, Complex shift, boolean free) {
        SparseBuilder builder = SparseMatrix.builder(n * n * n, true);
        for (int i = 0; i < n * n * n; i++) {
            builder.add(i, i, shift.negate().add(free ? 0 : 6));
            for (int step = 1; step <= n * n; step *= n) {
                if (i / step % n < n - 1) {
                    builder.add(i, i + step, -1, 0);
                    builder.add(i, i, free ? 1 : 0, 0).add(i + step, i + step, free ? 1 : 0, 0);
                }
            }
        }
        return builder.build();
    }

    /** The eigenvalues of that Laplacian with fixed faces and no shift, rising. */
    static double[] eigenvalues(int n) {
        double[] values = new double[n * n * n];
        for (int i = 0; i < values.length; i++) {
            for (int step = 1; step <= n * n; step *= n) {
                values[i] += 2 - 2 * Math.cos(Math.PI * (i / step % n + 1) / (n + 1));
            }
        }
        Arrays.sort(values);
        return values;
    }

    /** Random entries between neighbouring points of a square grid, with several unknowns at each. */
    static SparseMatrix randomGrid(int n, int perPoint, boolean symmetric, boolean complex, double diagonal) {
        Random random = new Random(n);
        SparseBuilder builder = SparseMatrix.builder(n * n * perPoint, symmetric);
        for (int p = 0; p < n * n; p++) {
            for (int q : new int[] {p, p - n, p + n, p % n > 0 ? p - 1 : -1, p % n < n - 1 ? p + 1 : -1}) {
                for (int k = 0; k < perPoint * perPoint && q >= 0 && q < n * n; k++) {
                    double size = p == q ? diagonal : 1;
                    if (size != 0) {
                        builder.add(
                                p * perPoint + k / perPoint,
                                q * perPoint + k % perPoint,
                                size * random.nextGaussian(),
                                complex ? size * random.nextGaussian() : 0);
                    }
                }
            }
        }
        return builder.build();
    }

    static DenseMatrix randomVectors(int rows, int columns) {
        Random random = new Random(rows);
        return DenseMatrix.of(rows, columns, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
    }

    /** A X, entry by entry, sharing no code with the solver's own residuals. */
    static DenseMatrix product(SparseMatrix matrix, DenseMatrix vectors) {
        DenseMatrix product = new DenseMatrix(vectors.rows(), vectors.columns());
        matrix.forEach((row, column, re, im) -> {
            for (int j = 0; j < vectors.columns(); j++) {
                product.add(row, j, vectors.get(column, j).multiply(new Complex(re, im)));
            }
        });
        return product;
    }
}
