package dev.anechoic.elements.internal.member;

import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import org.hipparchus.complex.Complex;

/**
 * The equations of a member along its length.
 *
 * @param size the number of its displacements
 * @param longestStep the length over which its coefficients are nearly polynomial; infinite if it is uniform
 * @param varies whether its energy itself depends on the frequency
 */
public record Equations(int size, double longestStep, boolean varies, Density density) {
    public boolean isUniform() {
        return longestStep == Double.POSITIVE_INFINITY;
    }

    public DenseMatrix system(double x, Rates rates) {
        return density.at(x, rates.omega()).system(rates);
    }

    /** The largest modulus of any wavenumber, of a travelling wave or a decaying one. */
    public double fastestRate(double x, Rates rates) {
        return fastestRate(system(x, rates));
    }

    static double fastestRate(DenseMatrix system) {
        return Eigensystem.of(system).values().stream()
                .mapToDouble(Complex::norm)
                .max()
                .orElse(0);
    }

    /** The energy at a distance from the member's start. */
    @FunctionalInterface
    public interface Density {
        Energy at(double x, Complex omega);
    }
}
