package dev.anechoic.solvers.internal.algebra;

import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.Parallel;

/** Some rows and columns of a real sparse matrix, for products with many vectors. */
public final class SparseBlock {
    private final int[] starts;
    private final int[] places;
    private final double[] values;

    public SparseBlock(SparseMatrix matrix, int[] rows, int[] columns) {
        int[] rowPlaces = matrix.pattern().placesOf(rows);
        int[] columnPlaces = matrix.pattern().placesOf(columns);
        starts = new int[rows.length + 1];
        matrix.forEach((row, column, re, im) -> {
            if (re != 0 && rowPlaces[row] >= 0 && columnPlaces[column] >= 0) {
                starts[rowPlaces[row] + 1]++;
            }
        });
        for (int i = 0; i < rows.length; i++) {
            starts[i + 1] += starts[i];
        }
        places = new int[starts[rows.length]];
        values = new double[places.length];
        int[] next = starts.clone();
        matrix.forEach((row, column, re, im) -> {
            if (re != 0 && rowPlaces[row] >= 0 && columnPlaces[column] >= 0) {
                places[next[rowPlaces[row]]] = columnPlaces[column];
                values[next[rowPlaces[row]]++] = re;
            }
        });
    }

    public TallMatrix times(TallMatrix vectors) {
        return addTo(new TallMatrix(starts.length - 1, vectors.columns()), vectors);
    }

    /** Adds the product with some vectors to a matrix, and returns that. */
    public TallMatrix addTo(TallMatrix sum, TallMatrix vectors) {
        Parallel.forEach(starts.length - 1, i -> {
            for (int at = starts[i]; at < starts[i + 1]; at++) {
                addMultiple(values[at], vectors.row(places[at]), sum.row(i));
            }
        });
        return sum;
    }

    private static void addMultiple(double factor, double[] from, double[] to) {
        for (int j = 0; j < to.length; j++) {
            to[j] += factor * from[j];
        }
    }
}
