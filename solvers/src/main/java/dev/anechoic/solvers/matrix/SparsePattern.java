package dev.anechoic.solvers.matrix;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where a square sparse matrix has entries, by compressed rows with rising columns. A symmetric
 * pattern stores the upper triangle alone. The arrays are shared, never copied: do not change them.
 */
public final class SparsePattern {
    private final int[] rowStarts;
    private final int[] columns;
    private final boolean symmetric;

    public SparsePattern(int[] rowStarts, int[] columns, boolean symmetric) {
        if (rowStarts.length == 0 || rowStarts[rowStarts.length - 1] != columns.length) {
            throw new IllegalArgumentException("The last row must end at the last column index");
        }
        this.rowStarts = rowStarts;
        this.columns = columns;
        this.symmetric = symmetric;
    }

    public int size() {
        return rowStarts.length - 1;
    }

    /** The number of stored entries. */
    public int entryCount() {
        return columns.length;
    }

    /** Row i holds the entries from {@code rowStarts()[i]} up to {@code rowStarts()[i + 1]}. */
    public int[] rowStarts() {
        return rowStarts;
    }

    public int[] columns() {
        return columns;
    }

    public boolean isSymmetric() {
        return symmetric;
    }

    /** The position of an entry among those stored, or a negative number if it is absent. */
    public int indexOf(int row, int column) {
        return symmetric && column < row
                ? indexOf(column, row)
                : Arrays.binarySearch(columns, rowStarts[row], rowStarts[row + 1], column);
    }

    /** For each unknown, its place in a list of some of them, or -1. */
    public int[] placesOf(int[] unknowns) {
        int[] places = new int[size()];
        Arrays.fill(places, -1);
        for (int i = 0; i < unknowns.length; i++) {
            places[unknowns[i]] = i;
        }
        return places;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof SparsePattern that
                        && symmetric == that.symmetric
                        && Arrays.equals(rowStarts, that.rowStarts)
                        && Arrays.equals(columns, that.columns));
    }

    @Override
    public int hashCode() {
        return 31 * size() + entryCount();
    }
}
