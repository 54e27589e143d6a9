package dev.anechoic.solvers.matrix;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A complex dense matrix, stored by columns with real and imaginary parts interleaved, as LAPACK
 * wants it. A vector is a matrix of one column. Only {@code set}, {@code add} and their block forms
 * change a matrix; every other operation returns a new one.
 */
public final class DenseMatrix {
    private final int rows;
    private final int columns;
    private final double[] data;

    public DenseMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        this.data = new double[Math.multiplyExact(2 * rows, columns)];
    }

    public static DenseMatrix identity(int size) {
        return of(size, size, (i, j) -> i == j ? Complex.ONE : Complex.ZERO);
    }

    public static DenseMatrix of(int rows, int columns, Entries entries) {
        DenseMatrix matrix = new DenseMatrix(rows, columns);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                matrix.set(i, j, entries.at(i, j));
            }
        }
        return matrix;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** The matrix's own storage: entry (i, j) has its real part at 2 (i + j rows). */
    public double[] data() {
        return data;
    }

    public double real(int row, int column) {
        return data[index(row, column)];
    }

    public double imaginary(int row, int column) {
        return data[index(row, column) + 1];
    }

    public Complex get(int row, int column) {
        return new Complex(real(row, column), imaginary(row, column));
    }

    public void set(int row, int column, Complex value) {
        set(row, column, value.getReal(), value.getImaginary());
    }

    public void set(int row, int column, double real, double imaginary) {
        int at = index(row, column);
        data[at] = real;
        data[at + 1] = imaginary;
    }

    public void add(int row, int column, Complex value) {
        add(row, column, value.getReal(), value.getImaginary());
    }

    public void add(int row, int column, double real, double imaginary) {
        int at = index(row, column);
        data[at] += real;
        data[at + 1] += imaginary;
    }

    /** Adds weight × other to this matrix. */
    public void add(Complex weight, DenseMatrix other) {
        if (other.rows != rows || other.columns != columns) {
            throw new IllegalArgumentException("Cannot add a " + other + " to a " + this);
        }
        for (int at = 0; at < data.length; at += 2) {
            double re = other.data[at];
            double im = other.data[at + 1];
            data[at] += weight.getReal() * re - weight.getImaginary() * im;
            data[at + 1] += weight.getReal() * im + weight.getImaginary() * re;
        }
    }

    /** Adds a block at the given rows and columns. */
    public void add(int[] blockRows, int[] blockColumns, DenseMatrix block) {
        for (int j = 0; j < blockColumns.length; j++) {
            for (int i = 0; i < blockRows.length; i++) {
                add(blockRows[i], blockColumns[j], block.real(i, j), block.imaginary(i, j));
            }
        }
    }

    /** Overwrites the block whose first entry is (row, column). */
    public void setBlock(int row, int column, DenseMatrix block) {
        Objects.checkFromIndexSize(row, block.rows, rows);
        for (int j = 0; j < block.columns; j++) {
            System.arraycopy(block.data, 2 * j * block.rows, data, 2 * (row + (column + j) * rows), 2 * block.rows);
        }
    }

    public DenseMatrix block(int row, int column, int rowCount, int columnCount) {
        Objects.checkFromIndexSize(row, rowCount, rows);
        DenseMatrix block = new DenseMatrix(rowCount, columnCount);
        for (int j = 0; j < columnCount; j++) {
            System.arraycopy(data, 2 * (row + (column + j) * rows), block.data, 2 * j * rowCount, 2 * rowCount);
        }
        return block;
    }

    public DenseMatrix select(int[] someRows, int[] someColumns) {
        DenseMatrix chosen = new DenseMatrix(someRows.length, someColumns.length);
        for (int j = 0; j < someColumns.length; j++) {
            for (int i = 0; i < someRows.length; i++) {
                chosen.set(i, j, real(someRows[i], someColumns[j]), imaginary(someRows[i], someColumns[j]));
            }
        }
        return chosen;
    }

    /** Some whole columns. */
    public DenseMatrix selectColumns(int... someColumns) {
        DenseMatrix chosen = new DenseMatrix(rows, someColumns.length);
        for (int j = 0; j < someColumns.length; j++) {
            System.arraycopy(data, 2 * rows * someColumns[j], chosen.data, 2 * rows * j, 2 * rows);
        }
        return chosen;
    }

    /** Some whole rows. */
    public DenseMatrix selectRows(int... someRows) {
        return select(someRows, IntStream.range(0, columns).toArray());
    }

    /** This matrix with the columns of another after its own. */
    public DenseMatrix beside(DenseMatrix other) {
        return beside(rows, List.of(this, other));
    }

    /** A matrix of so many rows, with these rows at some places and zeros elsewhere. It undoes {@link #selectRows}. */
    public DenseMatrix spread(int[] places, int rowCount) {
        DenseMatrix all = new DenseMatrix(rowCount, columns);
        all.add(places, IntStream.range(0, columns).toArray(), this);
        return all;
    }

    /** Matrices of so many rows, side by side. */
    public static DenseMatrix beside(int rows, List<DenseMatrix> matrices) {
        DenseMatrix all = new DenseMatrix(
                rows, matrices.stream().mapToInt(DenseMatrix::columns).sum());
        int next = 0;
        for (DenseMatrix matrix : matrices) {
            all.setBlock(0, next, matrix);
            next += matrix.columns();
        }
        return all;
    }

    /** Each row times a factor of its own. */
    public DenseMatrix scaleRows(IntToDoubleFunction factor) {
        DenseMatrix scaled = copy();
        for (int at = 0; at < data.length; ) {
            for (int row = 0; row < rows; row++) {
                double ofRow = factor.applyAsDouble(row);
                scaled.data[at++] *= ofRow;
                scaled.data[at++] *= ofRow;
            }
        }
        return scaled;
    }

    /** Each column times a factor of its own. */
    public DenseMatrix scaleColumns(IntFunction<Complex> factor) {
        DenseMatrix scaled = new DenseMatrix(rows, columns);
        for (int j = 0; j < columns; j++) {
            scaled.setBlock(0, j, column(j).times(factor.apply(j)));
        }
        return scaled;
    }

    /** The entry of largest modulus. Of several that are equal but for rounding, it is the first. */
    public Complex peak() {
        Complex peak = Complex.ZERO;
        for (int at = 0; at < data.length; at += 2) {
            Complex entry = new Complex(data[at], data[at + 1]);
            peak = entry.norm() > peak.norm() * (1 + 1e-6) ? entry : peak;
        }
        return peak;
    }

    /** (A + Aᴴ) / 2. */
    public DenseMatrix hermitianPart() {
        return plus(transpose().conjugate()).times(0.5);
    }

    public DenseMatrix column(int column) {
        return block(0, column, rows, 1);
    }

    public DenseMatrix copy() {
        return block(0, 0, rows, columns);
    }

    public DenseMatrix plus(DenseMatrix other) {
        DenseMatrix sum = copy();
        sum.add(Complex.ONE, other);
        return sum;
    }

    public DenseMatrix minus(DenseMatrix other) {
        DenseMatrix difference = copy();
        difference.add(Complex.MINUS_ONE, other);
        return difference;
    }

    public DenseMatrix times(Complex factor) {
        DenseMatrix scaled = new DenseMatrix(rows, columns);
        scaled.add(factor, this);
        return scaled;
    }

    public DenseMatrix times(double factor) {
        return times(new Complex(factor));
    }

    public DenseMatrix times(DenseMatrix other) {
        return Products.complex('N', this, other);
    }

    /** Aᵀ B, with no conjugation. */
    public DenseMatrix transposeTimes(DenseMatrix other) {
        return Products.complex('T', this, other);
    }

    /** Aᴴ B. */
    public DenseMatrix adjointTimes(DenseMatrix other) {
        return Products.complex('C', this, other);
    }

    public DenseMatrix transpose() {
        return of(columns, rows, (i, j) -> get(j, i));
    }

    public DenseMatrix conjugate() {
        DenseMatrix conjugate = copy();
        for (int at = 1; at < data.length; at += 2) {
            conjugate.data[at] = -data[at];
        }
        return conjugate;
    }

    /** Whether every imaginary part is zero. */
    public boolean isReal() {
        for (int at = 1; at < data.length; at += 2) {
            if (data[at] != 0) {
                return false;
            }
        }
        return true;
    }

    /** The Frobenius norm, which for a vector is its length. */
    public double norm() {
        double sum = 0;
        for (double part : data) {
            sum += part * part;
        }
        return Math.sqrt(sum);
    }

    @Override
    public String toString() {
        return rows + " by " + columns + " matrix";
    }

    private int index(int row, int column) {
        return 2 * (Objects.checkIndex(row, rows) + column * rows);
    }

    /** Gives each entry of a new matrix. */
    @FunctionalInterface
    public interface Entries {
        Complex at(int row, int column);
    }
}
