package dev.anechoic.elements.internal.member;

import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The energy per length of a member, as a bilinear form in its displacements q and their rates q' along it. A strain is
 * a row over (q', q). With the forces p that work on q, the member obeys (q, p)' = F (q, p) - (0, load).
 */
public final class EnergyDensity {
    private final int size;
    private final DenseMatrix stiffness;
    private final DenseMatrix damping;
    private final DenseMatrix mass;
    /** The rates that are not free, such as that of a deflection whose slope is a displacement too. */
    private final DenseMatrix slopes;

    private final BitSet bound = new BitSet();

    public EnergyDensity(int size) {
        this.size = size;
        stiffness = new DenseMatrix(2 * size, 2 * size);
        damping = new DenseMatrix(size, size);
        mass = new DenseMatrix(size, size);
        slopes = new DenseMatrix(size, size);
    }

    /** Sets q'[of] = sign × q[is]. No strain may then use that rate. */
    public void bindSlope(int of, int sign, int is) {
        slopes.set(of, is, sign, 0);
        bound.set(of);
    }

    /** An empty strain, to add to. */
    public Strain strain() {
        return new Strain(new double[2 * size]);
    }

    /** Adds modulus × strain². */
    public void store(Complex modulus, Strain strain) {
        couple(modulus.divide(2), strain, strain);
    }

    /** Adds 2 × modulus × one × other. */
    private void couple(Complex modulus, Strain one, Strain other) {
        for (int i = 0; i < 2 * size; i++) {
            for (int j = 0; one.row[i] != 0 && j < 2 * size; j++) {
                double weight = one.row[i] * other.row[j];
                stiffness.add(i, j, weight * modulus.getReal(), weight * modulus.getImaginary());
                stiffness.add(j, i, weight * modulus.getReal(), weight * modulus.getImaginary());
            }
        }
    }

    /** Adds the energy of an isotropic sheet, from its two direct strains and its shear. */
    public void storeSheet(Complex modulus, Complex poisson, Strain along, Strain across, Strain shear) {
        store(modulus, along);
        store(modulus, across);
        couple(modulus.multiply(poisson), along, across);
        store(modulus.multiply(Complex.ONE.subtract(poisson)).divide(2), shear);
    }

    /** The factors of -iω, on q. */
    public DenseMatrix damping() {
        return damping;
    }

    /** The factors of -ω², on q. */
    public DenseMatrix mass() {
        return mass;
    }

    /** F = [A, B; C, -Aᵀ], from eliminating the free rates. */
    public DenseMatrix system(TimeDerivatives rates) {
        int[] free = IntStream.range(0, size).filter(i -> !bound.get(i)).toArray();
        int[] values = IntStream.range(size, 2 * size).toArray();
        DenseMatrix mixed = stiffness.select(free, values);
        DenseMatrix compliance =
                Lu.ofNearlySingular(stiffness.select(free, free)).inverse();
        DenseMatrix relaxed = compliance.times(mixed);
        DenseMatrix restoring = stiffness.select(values, values).minus(mixed.transposeTimes(relaxed));
        restoring.add(rates.first(), damping);
        restoring.add(rates.second(), mass);
        DenseMatrix drift = slopes.copy();
        DenseMatrix system = new DenseMatrix(2 * size, 2 * size);
        for (int i = 0; i < free.length; i++) {
            drift.setBlock(free[i], 0, relaxed.selectRows(i).times(-1));
        }
        system.add(free, Arrays.stream(free).map(i -> size + i).toArray(), compliance);
        system.setBlock(0, 0, drift);
        system.setBlock(size, 0, restoring);
        system.setBlock(size, size, drift.transpose().times(-1));
        return system;
    }

    /** A sum of rates and displacements. */
    public static final class Strain {
        private final double[] row;

        private Strain(double[] row) {
            this.row = row;
        }

        public Strain rate(int of, double factor) {
            row[of] += factor;
            return this;
        }

        public Strain value(int of, double factor) {
            return rate(row.length / 2 + of, factor);
        }
    }
}
