package dev.anechoic.studies.periodic.internal;

import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/** The lowest pairs of a dense K x = λ M x, with vectors of unit mass. They come from M x = θ (K + b M) x, so unknowns may be without mass. */
record LowestPairs(double[] values, DenseMatrix vectors) {
    /** The shift b is about as large as the values sought. There are fewer only if the problem has no more. */
    static LowestPairs of(DenseMatrix stiffness, DenseMatrix mass, double shift, int count) {

        DenseMatrix shifted = stiffness.plus(mass.times(shift));
        HermitianEigensystem inverse =
                HermitianEigensystem.lowest(mass.times(-1), shifted, Math.min(count, mass.rows()));
        double[] shares = Arrays.stream(inverse.values())
                .map(value -> -value)
                .filter(value -> value > 1e-14 / shift)
                .toArray();
        return new LowestPairs(
                Arrays.stream(shares).map(share -> 1 / share - shift).toArray(),
                inverse.vectors()
                        .block(0, 0, mass.rows(), shares.length)
                        .scaleColumns(j -> new Complex(1 / Math.sqrt(shares[j]))));
    }
}
