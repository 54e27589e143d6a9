package dev.anechoic.elements.internal.member;

import dev.anechoic.solvers.matrix.DenseMatrix;
import org.hipparchus.complex.Complex;

/**
 * The equations of a member along its length.
 *
 * @param size the number of its displacements
 * @param longestStep the length over which its coefficients are nearly polynomial; infinite if it is uniform
 * @param varies whether its energy itself depends on the frequency
 */
public record MemberEquations(int size, double longestStep, boolean varies, Density density) {
    private static final int SQUARINGS = 11;

    public boolean isUniform() {
        return longestStep == Double.POSITIVE_INFINITY;
    }

    public DenseMatrix system(double x, TimeDerivatives rates) {
        return density.at(x, rates.omega()).system(rates);
    }

    /** The largest modulus of any wavenumber, of a travelling wave or a decaying one. */
    public double fastestRate(double x, TimeDerivatives rates) {
        return fastestRate(system(x, rates));
    }

    /** The spectral radius, from above, as the n-th root of ‖Fⁿ‖. So high a power leaves nothing of the mixed units in F. */
    static double fastestRate(DenseMatrix system) {
        double logarithm = 0;
        DenseMatrix power = system;
        for (int squarings = 0; squarings <= SQUARINGS; squarings++) {
            double norm = power.norm();
            if (norm == 0) {
                return 0;
            }
            logarithm += Math.scalb(Math.log(norm), -squarings);
            DenseMatrix unit = power.times(1 / norm);
            power = unit.times(unit);
        }
        return Math.exp(logarithm);
    }

    /** The energy at a distance from the member's start. */
    @FunctionalInterface
    public interface Density {
        EnergyDensity at(double x, Complex omega);

        /** The longest step between two places, if that changes along the member. */
        default double longestStep(double from, double to) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
