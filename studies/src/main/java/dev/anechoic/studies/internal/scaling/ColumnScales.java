package dev.anechoic.studies.internal.scaling;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.BitSet;
import org.hipparchus.complex.Complex;

/** The D of a {@link ScaledSystem}: one scale for some of the free unknowns, -1 for some, and 1 for the others. */
public record ColumnScales(BitSet scaled, Complex scale, BitSet negated) {
    public ColumnScales(BitSet scaled, Complex scale) {
        this(scaled, scale, new BitSet());
    }

    /** D y: the unknowns of Z, from those of M. */
    public DenseMatrix toUnknowns(DenseMatrix vectors) {
        return times(vectors, scale);
    }

    /** D⁻¹ x. */
    public DenseMatrix fromUnknowns(DenseMatrix vectors) {
        return times(vectors, scale.reciprocal());
    }

    private DenseMatrix times(DenseMatrix vectors, Complex factor) {
        if (scaled.isEmpty() && negated.isEmpty()) {
            return vectors;
        }
        DenseMatrix product = negated.isEmpty() ? vectors.copy() : vectors.scaleRows(row -> negated.get(row) ? -1 : 1);
        for (int j = 0; j < vectors.columns(); j++) {
            for (int row = scaled.nextSetBit(0); row >= 0; row = scaled.nextSetBit(row + 1)) {
                product.set(row, j, vectors.get(row, j).multiply(factor));
            }
        }
        return product;
    }
}
