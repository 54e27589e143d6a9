package dev.anechoic.solvers.internal.algebra;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** S = A_KK - A_KI A_II⁻¹ A_IK of a sparse matrix, for an iteration on its kept unknowns K. It is applied, and never formed. */
public final class SchurComplement implements AutoCloseable {
    private final int[] kept;
    private final int[] inner;
    private final SparseMatrix keptBlock;
    private final SparseMatrix coupling;
    private final @Nullable Factorisation factors;

    public SchurComplement(SparseMatrix matrix, BitSet eliminated, SparseSolver solver) {
        kept = IntStream.range(0, matrix.size())
                .filter(row -> !eliminated.get(row))
                .toArray();
        inner = eliminated.stream().toArray();
        keptBlock = matrix.select(kept);
        coupling = matrix.across(eliminated);
        factors = inner.length == 0 ? null : solver.factorise(matrix.select(inner));
    }

    /** The kept unknowns, rising. */
    public int[] kept() {
        return kept;
    }

    /** A_KK. */
    public SparseMatrix keptBlock() {
        return keptBlock;
    }

    /** S x, to the precision of the factors. */
    public DenseMatrix times(DenseMatrix vectors) {
        return forces(extended(vectors));
    }

    /** All the unknowns: some kept ones, and the response of the others to them, to the precision of the factors. */
    public DenseMatrix extended(DenseMatrix vectors) {
        DenseMatrix whole = vectors.spread(kept, coupling.size());
        return factors == null
                ? whole
                : whole.minus(factors.solveRoughly(coupling.times(whole).selectRows(inner))
                        .spread(inner, whole.rows()));
    }

    /** All the unknowns: some kept ones, and the others in exact balance with them and with some loads. */
    public DenseMatrix balanced(DenseMatrix vectors, DenseMatrix loads) {
        DenseMatrix whole = vectors.spread(kept, coupling.size());
        return factors == null
                ? whole
                : whole.plus(factors.solve(loads.minus(coupling.times(whole)).selectRows(inner))
                        .spread(inner, whole.rows()));
    }

    /** The kept rows of A x, for values of all the unknowns. */
    public DenseMatrix forces(DenseMatrix whole) {
        return keptBlock
                .times(whole.selectRows(kept))
                .plus(coupling.times(whole).selectRows(kept));
    }

    @Override
    public void close() {
        if (factors != null) {
            factors.close();
        }
    }
}
