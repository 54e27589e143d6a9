package dev.anechoic.solvers.sparse;

import dev.anechoic.solvers.internal.refinement.RefinedFactors;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.OptionalInt;

/** The factorisation that the solvers of this package return. */
record RefinedFactorisation(RefinedFactors factors) implements Factorisation {
    @Override
    public DenseMatrix solve(DenseMatrix rightHandSides) {
        return factors.solve(rightHandSides);
    }

    @Override
    public double residual() {
        return factors.residual();
    }

    @Override
    public OptionalInt negativeEigenvalues() {
        return factors.negativeEigenvalues();
    }

    @Override
    public void close() {
        factors.close();
    }
}
