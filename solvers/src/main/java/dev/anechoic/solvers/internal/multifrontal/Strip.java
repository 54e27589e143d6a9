package dev.anechoic.solvers.internal.multifrontal;

import java.util.List;

/**
 * Adjacent columns of a front, from their diagonal down. An unsymmetric front has a second block with
 * the matching rows, transposed; the diagonal belongs to the first.
 *
 * @param start the front's row and column at which the strip begins
 */
record Strip(int start, List<Block> sides) {
    static Strip allocate(Arena arena, boolean symmetric, boolean lasting, int start, int rows, int width) {
        Block lower = lasting ? arena.lasting(rows, width) : arena.passing(rows, width);
        if (symmetric) {
            return new Strip(start, List.of(lower));
        }
        return new Strip(start, List.of(lower, lasting ? arena.lasting(rows, width) : arena.passing(rows, width)));
    }

    /** Into how many strips some columns of a front are cut. Wide strips are fast, but store a wasted triangle. */
    static int count(int columns, int frontSize) {
        int width = frontSize < 300 ? 48 : frontSize < 1000 ? 96 : frontSize < 2500 ? 128 : 192;
        return (columns + width - 1) / width;
    }

    /** Where one of {@code count} equal strips begins among the columns. */
    static int boundary(int strip, int count, int columns) {
        return (int) ((long) strip * columns / count);
    }

    Block lower() {
        return sides.get(0);
    }

    /** The same as {@link #lower} in a symmetric front. */
    Block upper() {
        return sides.get(sides.size() - 1);
    }

    int width() {
        return lower().columns;
    }

    int end() {
        return start + width();
    }

    /** Copies the columns from one on into a strip that contains them. */
    void copyInto(Strip target, int firstColumn) {
        for (int side = 0; side < sides.size(); side++) {
            Block from = sides.get(side);
            Block to = target.sides.get(side);
            for (int column = firstColumn; column < from.columns; column++) {
                int there = start + column - target.start;
                for (int row = 0; row < there; row++) {
                    to.set(row, there, 0, 0);
                }
                from.arithmetic.copy(from.rows - column, from.at(column, column), 1, to.at(there, there), 1);
            }
        }
    }

    void releaseFrom(Arena arena, int column) {
        for (Block side : sides) {
            arena.releaseFrom(side, column);
        }
    }
}
