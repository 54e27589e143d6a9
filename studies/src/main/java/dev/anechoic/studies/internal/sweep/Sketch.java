package dev.anechoic.studies.internal.sweep;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.Random;

/** A random projection to a few hundred numbers that keeps the lengths of a small subspace's vectors. */
final class Sketch {
    private static final int COPIES = 4;

    private final int height;
    private final int[] buckets;
    private final double[] weights;

    /** Rows are weighed by the matrix's own scale, so that pressures and displacements count alike. */
    Sketch(SparseMatrix typical, int height) {
        this.height = height;
        double[] scales = new double[typical.size()];
        typical.forEach((row, column, re, im) ->
                scales[row] = Math.max(scales[row], row == column ? Math.hypot(re, im) : 1e-3 * Math.abs(re)));
        Random random = new Random(1);
        buckets = new int[COPIES * scales.length];
        weights = new double[buckets.length];
        for (int at = 0; at < buckets.length; at++) {
            buckets[at] = random.nextInt(height);
            weights[at] = random.nextGaussian() / Math.sqrt(scales[at / COPIES] > 0 ? scales[at / COPIES] : 1);
        }
    }

    DenseMatrix of(DenseMatrix vectors) {
        DenseMatrix sketch = new DenseMatrix(height, vectors.columns());
        double[] from = vectors.data();
        double[] to = sketch.data();
        for (int column = 0; column < vectors.columns(); column++) {
            for (int at = 0; at < buckets.length; at++) {
                int source = 2 * (column * vectors.rows() + at / COPIES);
                int target = 2 * (column * height + buckets[at]);
                to[target] += weights[at] * from[source];
                to[target + 1] += weights[at] * from[source + 1];
            }
        }
        return sketch;
    }
}
