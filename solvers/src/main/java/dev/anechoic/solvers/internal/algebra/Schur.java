package dev.anechoic.solvers.internal.algebra;

import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;

/**
 * Static condensation: eliminates the inner unknowns I of a matrix A. Their response to the kept unknowns K is
 * Ψ = -A_II⁻¹ A_IK, and the Schur complement is A_KK + A_KI Ψ. An instance holds the factors of a sparse A_II.
 */
public final class Schur implements AutoCloseable {
    private final SparseMatrix matrix;
    private final int[] inner;
    private final Factorisation factors;

    public Schur(SparseMatrix matrix, int[] inner, SparseSolver solver) {
        this.matrix = matrix;
        this.inner = inner;
        factors = solver.factorise(matrix.select(inner));
    }

    /** Condenses a dense matrix. Unknowns that are neither kept nor inner are held at zero. */
    public static Condensed<DenseMatrix> of(DenseMatrix matrix, int[] kept, int[] inner) {
        DenseMatrix coupling = matrix.select(inner, kept).times(-1);
        DenseMatrix response = inner.length == 0
                ? coupling
                : Lu.ofNearlySingular(matrix.select(inner, inner)).solve(coupling);
        return new Condensed<>(
                matrix.select(kept, kept).plus(matrix.select(kept, inner).times(response)), response);
    }

    public Condensed<DenseMatrix> onto(int[] kept) {
        DenseMatrix response = factors.solve(matrix.block(inner, kept).times(-1));
        return new Condensed<>(matrix.block(kept, kept).plus(blockTimes(kept, inner, response)), response);
    }

    /** The same for a real matrix, in half the memory and half the solves. */
    public Condensed<TallMatrix> realOnto(int[] kept) {
        TallMatrix response = new SparseBlock(matrix, inner, kept)
                .times(TallMatrix.of(DenseMatrix.identity(kept.length).times(-1)))
                .solve(factors);
        return new Condensed<>(
                matrix.block(kept, kept)
                        .plus(new SparseBlock(matrix, kept, inner)
                                .times(response)
                                .toDense()),
                response);
    }

    /** The motion of all the unknowns under some forces, with all but the inner ones held. */
    public DenseMatrix deflection(DenseMatrix forces) {
        return factors.solve(forces.selectRows(inner)).spread(inner, matrix.size());
    }

    /** Some motions of all the unknowns, with the inner ones replaced by their response to the others. */
    public DenseMatrix relax(DenseMatrix values) {
        return values.minus(deflection(matrix.times(values)));
    }

    /** The factors of A_II. */
    public Factorisation factors() {
        return factors;
    }

    @Override
    public void close() {
        factors.close();
    }

    /** A block times some vectors, with only the block's entries visited. */
    private DenseMatrix blockTimes(int[] rows, int[] columns, DenseMatrix vectors) {
        int[] rowPlaces = matrix.pattern().placesOf(rows);
        int[] columnPlaces = matrix.pattern().placesOf(columns);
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

    /** The Schur complement, and the response Ψ. */
    public record Condensed<T>(DenseMatrix complement, T response) {}
}
