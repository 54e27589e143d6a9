package dev.anechoic.solvers.internal.algebra;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Real parts of sparse matrices, and dense matrices as sparse ones. */
public final class Parts {
    private Parts() {}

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

    /** A product that goes through BLAS if the matrix is full. */
    public static DenseMatrix times(SparseMatrix matrix, DenseMatrix vectors) {
        return matrix.pattern().entryCount() == (long) matrix.size() * matrix.size()
                ? matrix.toDense().times(vectors)
                : matrix.times(vectors);
    }
}
