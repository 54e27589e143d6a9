package dev.anechoic.studies.internal.system;

import dev.anechoic.solvers.dense.Svd;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/** An orthonormal basis that grows. */
public final class OrthonormalBasis {
    private DenseMatrix basis;

    public OrthonormalBasis(int length) {
        basis = new DenseMatrix(length, 0);
    }

    public int size() {
        return basis.columns();
    }

    public DenseMatrix basis() {
        return basis;
    }

    /** Adds, and returns, the directions in which some vectors leave the span by more than this part of their length. */
    public DenseMatrix extend(DenseMatrix vectors, double cutOff) {
        DenseMatrix fresh = vectors.scaleColumns(
                column -> new Complex(1 / Math.max(vectors.column(column).norm(), 1e-300)));
        // The second pass removes what rounding left of the span in the first one's small remainders.
        for (double least : new double[] {cutOff, 1e-3}) {
            if (fresh.columns() > 0) {
                Svd rest = Svd.of(size() == 0 ? fresh : fresh.minus(basis.times(basis.adjointTimes(fresh))));
                fresh = rest.left().block(0, 0, basis.rows(), (int) Arrays.stream(rest.values())
                        .filter(value -> value > least)
                        .count());
            }
        }
        basis = basis.beside(fresh);
        return fresh;
    }
}
