package dev.anechoic.solvers.matrix;

import dev.anechoic.solvers.support.Parallel;
import org.jspecify.annotations.Nullable;

/** Copies some of a sparse matrix's entries, with no change to their order. */
final class SparseFilter {
    private SparseFilter() {}

    /**
     * @param places the new number of each unknown, rising, or -1 for one that is left out
     * @param sides if present, only the entries that join an unknown of the set to one outside it are kept
     */
    static SparseMatrix of(SparseMatrix matrix, int[] places, int size, boolean @Nullable [] sides) {
        int[] starts = new int[size + 1];
        Parallel.forEach(places.length, row -> {
            if (places[row] >= 0) {
                starts[places[row] + 1] = copy(matrix, row, places, sides, null);
            }
        });
        for (int row = 0; row < size; row++) {
            starts[row + 1] += starts[row];
        }
        int count = starts[size];
        SparseMatrix kept = new SparseMatrix(
                new SparsePattern(starts, new int[count], matrix.isSymmetric()),
                new double[count],
                matrix.isReal() ? null : new double[count]);
        Parallel.forEach(places.length, row -> {
            if (places[row] >= 0 && starts[places[row] + 1] > starts[places[row]]) {
                copy(matrix, row, places, sides, kept);
            }
        });
        return kept;
    }

    /** Counts what is kept of one row, and writes it if there is somewhere to. */
    private static int copy(
            SparseMatrix matrix, int row, int[] places, boolean @Nullable [] sides, @Nullable SparseMatrix out) {
        int[] columns = matrix.pattern().columns();
        double[] imaginary = matrix.imaginary();
        double[] outImaginary = out == null ? null : out.imaginary();
        int first = out == null ? 0 : out.pattern().rowStarts()[places[row]];
        int to = first;
        for (int at = matrix.pattern().rowStarts()[row], end = matrix.pattern().rowStarts()[row + 1]; at < end; at++) {
            int column = columns[at];
            if (places[column] >= 0 && (sides == null || sides[column] != sides[row])) {
                if (out != null) {
                    out.pattern().columns()[to] = places[column];
                    out.real()[to] = matrix.real()[at];
                    if (imaginary != null && outImaginary != null) {
                        outImaginary[to] = imaginary[at];
                    }
                }
                to++;
            }
        }
        return to - first;
    }
}
