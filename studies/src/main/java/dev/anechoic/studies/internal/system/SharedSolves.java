package dev.anechoic.studies.internal.system;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Solves block after block of right-hand sides, but only for what is new in each. Plane waves from 360 directions span
 * about as many dimensions as there are wavelengths round the body, so most need no solve of their own.
 */
public final class SharedSolves {
    /** Below the residual that the solver itself aims for. */
    private static final double CUT_OFF = 1e-11;

    private static final long MOST_ENTRIES = 1 << 25;

    private final UnaryOperator<DenseMatrix> inverse;

    /** The rows that the first block loads. */
    private int[] rows = new int[0];

    private OrthonormalBasis span = new OrthonormalBasis(0);
    private DenseMatrix answers = new DenseMatrix(0, 0);
    private boolean abandoned;

    public SharedSolves(UnaryOperator<DenseMatrix> inverse) {
        this.inverse = inverse;
    }

    public DenseMatrix solve(DenseMatrix loads) {
        int[] loaded = IntStream.range(0, loads.rows())
                .filter(row -> IntStream.range(0, loads.columns())
                        .anyMatch(column -> loads.real(row, column) != 0 || loads.imaginary(row, column) != 0))
                .toArray();
        if (rows.length == 0) {
            rows = loaded;
            span = new OrthonormalBasis(rows.length);
            answers = new DenseMatrix(loads.rows(), 0);
        }
        abandoned |= loaded.length == 0
                || !Double.isFinite(loads.norm())
                || (long) loads.rows() * span.size() > MOST_ENTRIES
                || Arrays.stream(loaded).anyMatch(row -> Arrays.binarySearch(rows, row) < 0);
        if (abandoned) {
            return inverse.apply(loads);
        }
        DenseMatrix compact = loads.selectRows(rows);
        DenseMatrix fresh = span.extend(compact, CUT_OFF);
        if (fresh.columns() > 0) {
            answers = answers.beside(inverse.apply(fresh.spread(rows, loads.rows())));
        }
        return answers.times(span.basis().adjointTimes(compact));
    }
}
