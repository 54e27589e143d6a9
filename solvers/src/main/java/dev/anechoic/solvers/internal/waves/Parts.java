package dev.anechoic.solvers.internal.waves;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Pieces of sparse matrices, and dense matrices as sparse ones. */
public final class Parts {
    private Parts() {}

    /** The rows and columns of some unknowns, in that order. */
    public static SparseMatrix select(SparseMatrix matrix, int[] unknowns) {
        int[] places = placesOf(unknowns, matrix.size());
        SparseBuilder builder = SparseMatrix.builder(unknowns.length, matrix.isSymmetric());
        matrix.forEach((row, column, re, im) -> {
            if (places[row] >= 0 && places[column] >= 0) {
                builder.add(places[row], places[column], re, im);
            }
        });
        return builder.build();
    }

    /** A block as a dense matrix. */
    public static DenseMatrix block(SparseMatrix matrix, int[] rows, int[] columns) {
        int[] rowPlaces = placesOf(rows, matrix.size());
        int[] columnPlaces = placesOf(columns, matrix.size());
        DenseMatrix block = new DenseMatrix(rows.length, columns.length);
        matrix.forEach((row, column, re, im) -> {
            if (rowPlaces[row] >= 0 && columnPlaces[column] >= 0) {
                block.add(rowPlaces[row], columnPlaces[column], re, im);
            }
        });
        return block;
    }

    /** A block times some vectors, with only the block's entries visited. */
    public static DenseMatrix blockTimes(SparseMatrix matrix, int[] rows, int[] columns, DenseMatrix vectors) {
        int[] rowPlaces = placesOf(rows, matrix.size());
        int[] columnPlaces = placesOf(columns, matrix.size());
        DenseMatrix product = new DenseMatrix(rows.length, vectors.columns());
        matrix.forEach((row, column, re, im) -> {
            int from = columnPlaces[column];
            for (int j = 0; rowPlaces[row] >= 0 && from >= 0 && j < vectors.columns(); j++) {
                product.add(
                        rowPlaces[row],
                        j,
                        re * vectors.real(from, j) - im * vectors.imaginary(from, j),
                        re * vectors.imaginary(from, j) + im * vectors.real(from, j));
            }
        });
        return product;
    }

    /** The entries that pass a test, without their imaginary parts. */
    public static SparseMatrix realPart(SparseMatrix matrix, BiPredicate<Integer, Integer> kept) {
        SparseBuilder builder = SparseMatrix.builder(matrix.size(), matrix.isSymmetric());
        matrix.forEach((row, column, re, im) -> {
            if (kept.test(row, column)) {
                builder.add(row, column, re, 0);
            }
        });
        return builder.build();
    }

    /** Every entry of a square dense matrix. */
    public static SparseMatrix sparse(DenseMatrix dense) {
        int size = dense.rows();
        double[] real = new double[size * size];
        double[] imaginary = new double[real.length];
        Arrays.setAll(real, at -> dense.real(at / size, at % size));
        Arrays.setAll(imaginary, at -> dense.imaginary(at / size, at % size));
        SparsePattern full = new SparsePattern(
                IntStream.rangeClosed(0, size).map(row -> row * size).toArray(),
                IntStream.range(0, real.length).map(at -> at % size).toArray(),
                false);
        return new SparseMatrix(full, real, Arrays.stream(imaginary).allMatch(part -> part == 0) ? null : imaginary);
    }

    /** Rows put at some places among zeros. */
    public static DenseMatrix spread(DenseMatrix values, int[] rows, int size) {
        DenseMatrix all = new DenseMatrix(size, values.columns());
        for (int j = 0; j < values.columns(); j++) {
            for (int i = 0; i < rows.length; i++) {
                all.set(rows[i], j, values.real(i, j), values.imaginary(i, j));
            }
        }
        return all;
    }

    /** A product that goes through BLAS if the matrix is full. */
    public static DenseMatrix times(SparseMatrix matrix, DenseMatrix vectors) {
        return matrix.pattern().entryCount() == (long) matrix.size() * matrix.size()
                ? matrix.toDense().times(vectors)
                : matrix.times(vectors);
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

    static int[] placesOf(int[] unknowns, int size) {
        int[] places = new int[size];
        Arrays.fill(places, -1);
        for (int i = 0; i < unknowns.length; i++) {
            places[unknowns[i]] = i;
        }
        return places;
    }
}
