package dev.anechoic.solvers.internal.multifrontal;

import org.hipparchus.complex.Complex;

/** A dense matrix by columns, inside a chunk of native memory. */
final class Block {
    final Arithmetic arithmetic;
    final NativeBuffer chunk;
    final long address;
    final int rows;
    final int columns;
    private final int base;

    Block(Arithmetic arithmetic, NativeBuffer chunk, int offset, int rows, int columns) {
        this.arithmetic = arithmetic;
        this.chunk = chunk;
        this.address = chunk.address + offset;
        this.base = offset / arithmetic.bytes * arithmetic.parts;
        this.rows = rows;
        this.columns = columns;
    }

    /** The address of an entry. */
    long at(int row, int column) {
        return address + (long) (row + column * rows) * arithmetic.bytes;
    }

    /** The submatrix, or the row, that starts at an entry. */
    View from(int row, int column) {
        return new View(arithmetic, at(row, column), rows);
    }

    /** The column that starts at an entry. */
    View down(int row, int column) {
        return new View(arithmetic, at(row, column), 1);
    }

    /** The place of an entry among the chunk's numbers. */
    int index(int row, int column) {
        return base + (row + column * rows) * arithmetic.parts;
    }

    double real(int row, int column) {
        return chunk.get(index(row, column));
    }

    double imaginary(int row, int column) {
        return arithmetic.parts == 1 ? 0 : chunk.get(index(row, column) + 1);
    }

    Complex get(int row, int column) {
        return new Complex(real(row, column), imaginary(row, column));
    }

    /** |re| + |im|, the size by which BLAS compares entries. */
    double size(int row, int column) {
        return Math.abs(real(row, column)) + Math.abs(imaginary(row, column));
    }

    void set(int row, int column, double real, double imaginary) {
        int index = index(row, column);
        chunk.set(index, real);
        if (arithmetic.parts == 2) {
            chunk.set(index + 1, imaginary);
        }
    }

    void set(int row, int column, Complex value) {
        set(row, column, value.getReal(), value.getImaginary());
    }

    /** The row, from {@code from} up to {@code to}, of a column's largest entry. */
    int largestRow(int column, int from, int to) {
        return from + arithmetic.largest(to - from, at(from, column));
    }

    /** The size of a column's largest entry, from one row down. */
    double largestSize(int column, int from) {
        return from == rows ? 0 : size(largestRow(column, from, rows), column);
    }

    /** Swaps two rows within the columns from {@code from} up to {@code to}. */
    void swapRows(int first, int second, int from, int to) {
        arithmetic.swap(to - from, at(first, from), rows, at(second, from), rows);
    }

    /** Swaps two columns, from one row down. */
    void swapColumns(int first, int second, int from) {
        arithmetic.swap(rows - from, at(from, first), 1, at(from, second), 1);
    }

    /** A matrix with its leading dimension, or a vector with its increment. It takes the results of {@link Arithmetic}'s routines. */
    record View(Arithmetic arithmetic, long address, int step) {
        void subtractProduct(int opB, int m, int n, int k, View a, View b) {
            arithmetic.subtractProduct(opB, m, n, k, a.address, a.step, b.address, b.step, address, step);
        }

        void subtractImage(int op, int m, int n, View a, View x) {
            arithmetic.subtractImage(op, m, n, a.address, a.step, x.address, x.step, address, step);
        }

        void divideRows(int op, int diagonal, int m, int n, View l) {
            arithmetic.divideRows(op, diagonal, m, n, l.address, l.step, address, step);
        }

        void divide(int op, int diagonal, int n, View l) {
            arithmetic.divide(op, diagonal, n, l.address, l.step, address, step);
        }
    }
}
