package dev.anechoic.solvers.internal.algebra;

import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Lanczos's method for a real symmetric operator that is known only by its products. */
public final class Lanczos {
    private static final int STEPS = 40;
    /** A new vector this short, against the first Rayleigh quotient, means that the space is exhausted. */
    private static final double BREAKDOWN = 1e-10;

    private Lanczos() {}

    /** It comes from below, and is within a fraction of a per cent. The operator returns a new array. */
    public static double largestEigenvalue(int size, UnaryOperator<double[]> operator) {
        double[] next = new SplittableRandom(1).doubles(size, -1, 1).toArray();
        double[] previous = new double[size];
        DenseMatrix projected = new DenseMatrix(STEPS, STEPS);
        for (int k = 0; k < Math.min(STEPS, size); k++) {
            double length = Math.sqrt(Arrays.stream(next).map(x -> x * x).sum());
            if (k > 0 && length <= BREAKDOWN * projected.real(0, 0)) {
                break;
            }
            double[] current = Arrays.stream(next).map(x -> x / length).toArray();
            next = operator.apply(current);
            double rayleigh = 0;
            for (int i = 0; i < size; i++) {
                next[i] -= length * previous[i];
                rayleigh += next[i] * current[i];
            }
            for (int i = 0; i < size; i++) {
                next[i] -= rayleigh * current[i];
            }
            previous = current;
            projected.set(k, k, rayleigh, 0);
            if (k > 0) {
                projected.set(k, k - 1, length, 0);
                projected.set(k - 1, k, length, 0);
            }
        }
        return HermitianEigensystem.of(projected).values()[STEPS - 1];
    }
}
