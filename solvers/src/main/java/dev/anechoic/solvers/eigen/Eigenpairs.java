package dev.anechoic.solvers.eigen;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * Eigenvalues with their vectors as columns.
 *
 * @param residuals for each pair, ‖P(λ) x‖ over the sum of the norms of P's terms, with the rows scaled alike
 */
public record Eigenpairs(List<Complex> values, DenseMatrix vectors, List<Double> residuals) {
    public int size() {
        return values.size();
    }
}
