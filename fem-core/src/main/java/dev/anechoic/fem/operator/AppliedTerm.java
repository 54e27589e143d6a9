package dev.anechoic.fem.operator;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Memory;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The matrix of a term that is not sparse, and its place among the unknowns. A solve factorises its sparse
 * approximation with the other terms, and iterates on what that leaves.
 */
public final class AppliedTerm {
    /** Columns are found so many at a time, when every entry is needed. */
    private static final int WIDTH = 256;
    /** The memory of an entry: in its block, its term and the sum of the terms. */
    private static final long BYTES_PER_ENTRY = 56;

    private final int[] rows;
    private final int[] columns;
    private final Blocks approximation;
    private final Convergence convergence;
    private final Function<Complex, AppliedMatrix> matrices;
    private @Nullable Complex latestOmega;
    private @Nullable AppliedMatrix latest;

    /**
     * @param rows the unknown of each of the matrix's rows, all of which are among those of its columns
     * @param approximation the blocks of the sparse matrix that resembles it
     */
    public AppliedTerm(
            int[] rows,
            int[] columns,
            Blocks approximation,
            Convergence convergence,
            Function<Complex, AppliedMatrix> matrices) {
        this.rows = rows.clone();
        this.columns = columns.clone();
        this.approximation = approximation;
        this.convergence = convergence;
        this.matrices = matrices;
    }

    /** The unknowns whose equations it adds to, or those of its transpose. */
    public int[] rows(boolean transposed) {
        return (transposed ? columns : rows).clone();
    }

    public Convergence convergence() {
        return convergence;
    }

    Blocks approximation() {
        return approximation;
    }

    /** Only the latest is kept, and it is let go before the next is built. */
    synchronized AppliedMatrix at(Complex omega) {
        if (latest == null || !omega.equals(latestOmega)) {
            latest = null;
            latest = matrices.apply(omega);
            latestOmega = omega;
        }
        return latest;
    }

    DenseMatrix times(Complex omega, DenseMatrix vectors, boolean transposed) {
        return transposed
                ? at(omega).transposeTimes(vectors.selectRows(rows)).spread(columns, vectors.rows())
                : at(omega).times(vectors.selectRows(columns)).spread(rows, vectors.rows());
    }

    /** Every entry, as one block on the unknowns of the columns, for an analysis that cannot iterate. */
    Blocks.Filler entries(Complex omega, boolean symmetric, Origin origin) {
        int size = columns.length;
        Memory.require(BYTES_PER_ENTRY * size * size, "This analysis takes " + origin + " as a dense matrix. That");
        Map<Integer, Integer> places =
                IntStream.range(0, size).boxed().collect(Collectors.toMap(i -> columns[i], i -> i));
        int[] own = Arrays.stream(rows)
                .map(row -> Objects.requireNonNull(places.get(row)))
                .toArray();
        AppliedMatrix matrix = at(omega);
        // Its products may be symmetric only to within its own error, so it is averaged with its transpose.
        double share = symmetric ? 0.5 : 1;
        return (block, out) -> {
            for (int first = 0; first < size; first += WIDTH) {
                int width = Math.min(WIDTH, size - first);
                DenseMatrix part = matrix.times(DenseMatrix.identity(width)
                        .spread(IntStream.range(first, first + width).toArray(), size));
                for (int i = 0; i < own.length; i++) {
                    for (int j = 0; j < width; j++) {
                        out.add(own[i], first + j, share * part.real(i, j), share * part.imaginary(i, j));
                        if (symmetric) {
                            out.add(first + j, own[i], share * part.real(i, j), share * part.imaginary(i, j));
                        }
                    }
                }
            }
        };
    }

    /**
     * When the iteration stops.
     *
     * @param tolerance the relative residual to reach
     * @param advice what the user can do if it does not
     */
    public record Convergence(double tolerance, int mostIterations, String advice) {}
}
