package dev.anechoic.elements.member;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.matrix.DenseMatrix;
import org.hipparchus.complex.Complex;

/**
 * The real fundamental solution of a plane solid of unit shear modulus, as a series in the squared shear wavenumber:
 * u = A I + B r̂ r̂ᵀ, where each term of A and B is k²ʲ r²ʲ (a ln r + b). In antiplane shear B is zero, and A is
 * g = -Σ (-k²r²/4)ʲ (ln r - Hⱼ) / (2π j!²). In the plane, u = g I + ∇∇ (g for shear - g for pressure) / k².
 */
final class HybridKernel {
    /** The largest k r at which the series keeps six digits. */
    static final double REACH = 24;

    private static final int TERMS = 48;

    private final int components;
    private final double lame;

    /** For each term, a and b of A, and then of B. */
    private final double[][] factors = new double[TERMS][];

    /** @param ratio the square of the shear speed over that of the pressure speed; one in antiplane shear */
    HybridKernel(int components, double ratio) {
        this.components = components;
        lame = 1 / ratio - 2;
        double a = -1 / (2 * Math.PI);
        double harmonicSum = 0;
        for (int j = 0; j < TERMS; j++) {
            double next = -a / (4.0 * (j + 1) * (j + 1));
            double nextSum = harmonicSum + 1.0 / (j + 1);
            double part = next * (1 - Math.pow(ratio, j + 1.0));
            // The next term of the difference φ gives φ'/r to A, and r (φ'/r)' to B.
            double log = (2 * j + 2) * part;
            double plain = part - log * nextSum;
            factors[j] = new double[] {a + log, plain - a * harmonicSum, 2 * j * log, 2 * j * plain + log};
            a = next;
            harmonicSum = nextSum;
        }
    }

    int components() {
        return components;
    }

    /**
     * Writes the displacements and tractions at an offset from a source, with a row for each of their components and a column
     * for each direction of the source. The tractions are on a face whose normal is as long as the face.
     *
     * @param rows and {@code columns} the places of those in both matrices
     */
    void write(
            Complex square,
            double[] offset,
            double[] normal,
            int[] rows,
            int[] columns,
            DenseMatrix values,
            DenseMatrix tractions) {
        double r = Vectors.norm(offset);
        double[] unit = Vectors.times(1 / r, offset);
        double outward = Vectors.dot(unit, normal);
        double[][] radial = radial(square, r);
        for (int i = 0; i < components; i++) {
            for (int j = 0; j < components; j++) {
                double same = i == j ? 1 : 0;
                double both = unit[i] * unit[j];
                double spread = lame * normal[i] * unit[j];
                double[] value = {same, both, 0, 0};
                double[] traction = components == 1
                        ? new double[] {0, 0, outward, 0}
                        : new double[] {
                            0,
                            (spread + 2 * normal[i] * unit[j] + normal[j] * unit[i] + (same - 4 * both) * outward) / r,
                            spread + same * outward + unit[i] * normal[j],
                            spread + 2 * both * outward
                        };
                values.set(rows[i], columns[j], dot(value, radial[0]), dot(value, radial[1]));
                tractions.set(rows[i], columns[j], dot(traction, radial[0]), dot(traction, radial[1]));
            }
        }
    }

    /** The real and then the imaginary parts of A, B, A' and B'. */
    private double[][] radial(Complex square, double r) {
        double[][] sums = new double[2][4];
        double log = Math.log(r);
        Complex power = Complex.ONE;
        Complex ratio = square.multiply(r * r);
        for (int j = 0;
                j < TERMS
                        && Math.abs(factors[j][0]) * (Math.abs(power.getReal()) + Math.abs(power.getImaginary()))
                                > 1e-19;
                j++) {
            for (int which = 0; which < 2; which++) {
                double value = factors[j][2 * which] * log + factors[j][2 * which + 1];
                double slope = (2 * j * value + factors[j][2 * which]) / r;
                sums[0][which] += power.getReal() * value;
                sums[1][which] += power.getImaginary() * value;
                sums[0][2 + which] += power.getReal() * slope;
                sums[1][2 + which] += power.getImaginary() * slope;
            }
            power = power.multiply(ratio);
        }
        return sums;
    }

    private static double dot(double[] one, double[] other) {
        return one[0] * other[0] + one[1] * other[1] + one[2] * other[2] + one[3] * other[3];
    }
}
