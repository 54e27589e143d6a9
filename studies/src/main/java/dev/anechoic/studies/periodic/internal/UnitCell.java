package dev.anechoic.studies.periodic.internal;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.solvers.internal.eigen.MatrixFunction;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The dynamic stiffness of one cell on its own unknowns, and how those repeat. A reduced model is a cell too.
 *
 * @param polynomial the matrices of the powers of -iω; none if it is not polynomial
 * @param fluid the unknowns that are pressures. Dividing their rows by ω² makes a coupled cell symmetric.
 * @param recovery gives all the model's unknowns from the cell's, at a frequency
 */
public record UnitCell(
        Tiling tiling,
        DoubleFunction<SparseMatrix> stiffness,
        List<SparseMatrix> polynomial,
        BitSet fluid,
        BiFunction<DenseMatrix, Double, DenseMatrix> recovery) {
    private static final double STEP = 1e-5;

    public static UnitCell of(
            Tiling tiling,
            List<SparseMatrix> polynomial,
            BitSet fluid,
            BiFunction<DenseMatrix, Double, DenseMatrix> recovery) {
        return new UnitCell(
                tiling,
                omega -> SparseMatrix.sum(
                        IntStream.range(0, polynomial.size())
                                .mapToObj(n -> Factor.timeDerivative(n).at(new Complex(omega)))
                                .toList(),
                        polynomial),
                polynomial,
                fluid,
                recovery);
    }

    /** The factors exp(iμ) of some phases; whole half turns give exactly ±1. */
    public static Complex[] factors(double[] phases) {
        return Arrays.stream(phases)
                .mapToObj(phase -> Math.abs(Math.sin(phase)) < 1e-14
                        ? new Complex(Math.rint(Math.cos(phase)))
                        : new Complex(Math.cos(phase), Math.sin(phase)))
                .toArray(Complex[]::new);
    }

    /** Z u, with the rows of pressures over ω². */
    public DenseMatrix forces(double omega, DenseMatrix values) {
        return balanced(omega, product(omega, values, false));
    }

    /** The same for a wave of a polynomial cell that may die away in time. Only at its complex ω is Z u zero inside. */
    public DenseMatrix forces(Complex omega, DenseMatrix values) {
        return balanced(omega.getReal(), termByTerm(omega, values, false));
    }

    /** (∂Z/∂ω) u, scaled in the same way. */
    public DenseMatrix inertia(double omega, DenseMatrix values) {
        return balanced(omega, product(omega, values, true));
    }

    /** ∂ω/∂μ along each lattice vector for each of some Bloch waves. */
    public double[][] slopes(double omega, DenseMatrix values) {
        return slopes(tiling, values, forces(omega, values), inertia(omega, values));
    }

    /** The same for one wave of a polynomial cell that may die away in time. */
    public double[] slopes(Complex omega, DenseMatrix values) {
        return slopes(tiling, values, forces(omega, values), inertia(omega.getReal(), values))[0];
    }

    /** The same from Z u and (∂Z/∂ω) u: the power across the cell's sides over its energy. */
    static double[][] slopes(Tiling tiling, DenseMatrix values, DenseMatrix forces, DenseMatrix inertia) {
        double[][] slopes = new double[values.columns()][tiling.shift(0).length];
        int[] shared = tiling.shared();
        for (int j = 0; j < slopes.length; j++) {
            double energy = values.column(j).adjointTimes(inertia.column(j)).real(0, 0);
            for (int i : shared) {
                double power = values.real(i, j) * forces.imaginary(i, j) - values.imaginary(i, j) * forces.real(i, j);
                for (int axis = 0; axis < slopes[j].length; axis++) {
                    slopes[j][axis] -= 2 * tiling.shift(i)[axis] * power / energy;
                }
            }
        }
        return slopes;
    }

    /** A weight for each unknown under which the squares of a wave's values are roughly its energy. */
    public double[] energyWeights(double omega) {
        SparseMatrix slope = slope(omega);
        return IntStream.range(0, tiling.size())
                .mapToDouble(i -> Math.sqrt(omega * slope.get(i, i).norm()) / (fluid.get(i) ? omega : 1))
                .toArray();
    }

    private DenseMatrix balanced(double omega, DenseMatrix loads) {
        return fluid.isEmpty() ? loads : loads.scaleRows(row -> fluid.get(row) ? 1 / (omega * omega) : 1);
    }

    /** ∂Z/∂ω. */
    private SparseMatrix slope(double omega) {
        MatrixFunction function = at -> stiffness.apply(at.getReal());
        return polynomial.isEmpty()
                ? function.slope(new Complex(omega), STEP)
                : SparseMatrix.sum(
                        IntStream.range(1, polynomial.size())
                                .mapToObj(n -> Factor.timeDerivative(n)
                                        .at(new Complex(omega))
                                        .multiply(n / omega))
                                .toList(),
                        polynomial.subList(1, polynomial.size()));
    }

    /** Summing the matrices first pays only for several vectors. */
    private DenseMatrix product(double omega, DenseMatrix values, boolean derivative) {
        if (polynomial.isEmpty() || values.columns() > 2) {
            return (derivative ? slope(omega) : stiffness.apply(omega)).times(values);
        }
        return termByTerm(new Complex(omega), values, derivative);
    }

    private DenseMatrix termByTerm(Complex omega, DenseMatrix values, boolean derivative) {
        DenseMatrix sum = new DenseMatrix(values.rows(), values.columns());
        for (int n = derivative ? 1 : 0; n < polynomial.size(); n++) {
            Complex factor = Factor.timeDerivative(n).at(omega);
            sum.add(
                    derivative ? factor.multiply(n).divide(omega) : factor,
                    polynomial.get(n).times(values));
        }
        return sum;
    }
}
