package dev.anechoic.studies.internal.scaling;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.BitSet;
import org.hipparchus.complex.Complex;

/** The D of a {@link ScaledSystem}: one scale for some of the free unknowns, and 1 for the others. */
public record ColumnScales(BitSet scaled, Complex scale) {
    /** D y: the unknowns of Z, from those of M. */
    public DenseMatrix toUnknowns(DenseMatrix vectors) {
        return times(vectors, scale);
    }

    /** D⁻¹ x. */
    public DenseMatrix fromUnknowns(DenseMatrix vectors) {
        return times(vectors, scale.reciprocal());
    }

    private DenseMatrix times(DenseMatrix vectors, Complex factor) {
        if (scaled.isEmpty()) {
            return vectors;
        }
        DenseMatrix product = vectors.copy();
        for (int j = 0; j < vectors.columns(); j++) {
            for (int row = scaled.nextSetBit(0); row >= 0; row = scaled.nextSetBit(row + 1)) {
                product.set(row, j, vectors.get(row, j).multiply(factor));
            }
        }
        return product;
    }
}
