package dev.anechoic.solvers.matrix;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Collects the entries of a sparse matrix in any order. A symmetric builder ignores entries below the
 * diagonal, so a whole symmetric block can be added to either kind.
 */
public final class SparseBuilder {
    private final int size;
    private final boolean symmetric;
    private int count;
    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] values = new double[32];
    private boolean complex;

    SparseBuilder(int size, boolean symmetric) {
        this.size = size;
        this.symmetric = symmetric;
    }

    public SparseBuilder add(int row, int column, Complex value) {
        return add(row, column, value.getReal(), value.getImaginary());
    }

    public SparseBuilder add(int row, int column, double real, double imaginary) {
        Objects.checkIndex(row, size);
        Objects.checkIndex(column, size);
        if (symmetric && column < row) {
            return this;
        }
        if (count == rows.length) {
            int capacity = count + count / 2;
            rows = Arrays.copyOf(rows, capacity);
            columns = Arrays.copyOf(columns, capacity);
            values = Arrays.copyOf(values, 2 * capacity);
        }
        rows[count] = row;
        columns[count] = column;
        values[2 * count] = real;
        values[2 * count + 1] = imaginary;
        complex |= imaginary != 0;
        count++;
        return this;
    }

    /** Adds a dense block at the given rows and columns. */
    public SparseBuilder add(int[] blockRows, int[] blockColumns, DenseMatrix block) {
        for (int j = 0; j < blockColumns.length; j++) {
            for (int i = 0; i < blockRows.length; i++) {
                add(blockRows[i], blockColumns[j], block.real(i, j), block.imaginary(i, j));
            }
        }
        return this;
    }

    public SparseMatrix build() {
        int[] order = sortedBy(rows, sortedBy(columns, IntStream.range(0, count).toArray()));
        int[] starts = new int[size + 1];
        int[] kept = new int[count];
        double[] real = new double[count];
        double[] imaginary = new double[count];
        int last = -1;
        for (int n = 0; n < count; n++) {
            int entry = order[n];
            if (n == 0 || rows[entry] != rows[order[n - 1]] || columns[entry] != kept[last]) {
                kept[++last] = columns[entry];
                starts[rows[entry] + 1]++;
            }
            real[last] += values[2 * entry];
            imaginary[last] += values[2 * entry + 1];
        }
        for (int row = 0; row < size; row++) {
            starts[row + 1] += starts[row];
        }
        return new SparseMatrix(
                new SparsePattern(starts, Arrays.copyOf(kept, last + 1), symmetric),
                Arrays.copyOf(real, last + 1),
                complex ? Arrays.copyOf(imaginary, last + 1) : null);
    }

    /** A stable counting sort of the entries in {@code order}. */
    private int[] sortedBy(int[] keys, int[] order) {
        int[] next = new int[size + 1];
        for (int entry : order) {
            next[keys[entry] + 1]++;
        }
        for (int key = 0; key < size; key++) {
            next[key + 1] += next[key];
        }
        int[] sorted = new int[order.length];
        for (int entry : order) {
            sorted[next[keys[entry]]++] = entry;
        }
        return sorted;
    }
}
