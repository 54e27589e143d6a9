package dev.anechoic.studies.time.internal;

import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A matched layer's stretch in one cell, along its principal axes.
 *
 * @param rates three for each point
 * @param frames at each point, the axes as the columns of a matrix of the mesh's dimension; empty if they are the model's own
 */
record PrincipalRates(double[] rates, double[] frames) {
    static final PrincipalRates NONE = new PrincipalRates(new double[0], new double[0]);

    /** From the gradients of a {@link TimeStretch}. A rate below zero would amplify, and comes only from a mesh's facets. */
    static PrincipalRates of(double[] gradients, int dimension) {
        int points = gradients.length / 9;
        double[] rates = new double[3 * points];
        Arrays.setAll(rates, i -> Math.max(0, gradients[9 * (i / 3) + 4 * (i % 3)]));
        if (IntStream.range(0, gradients.length).allMatch(i -> i % 9 % 4 == 0 || gradients[i] == 0)) {
            return new PrincipalRates(rates, new double[0]);
        }
        double[] frames = new double[points * dimension * dimension];
        for (int q = 0; q < points; q++) {
            int from = 9 * q;
            HermitianEigensystem axes = HermitianEigensystem.of(
                    DenseMatrix.of(dimension, dimension, (i, j) -> new Complex(gradients[from + 3 * i + j])));
            double[] values = axes.values();
            for (int j = 0; j < dimension; j++) {
                rates[3 * q + j] = values[j] > 1e-6 * values[dimension - 1] ? values[j] : 0;
                for (int i = 0; i < dimension; i++) {
                    frames[(q * dimension + i) * dimension + j] = axes.vectors().real(i, j);
                }
            }
        }
        return new PrincipalRates(rates, frames);
    }
}
