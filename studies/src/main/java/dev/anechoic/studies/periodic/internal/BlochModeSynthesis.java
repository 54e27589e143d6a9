package dev.anechoic.studies.periodic.internal;

import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A cell on a few interior and boundary modes. With residual enhancement, the dropped modes follow the boundary's acceleration statically.
 *
 * @param matrices K₀ and M₀, and if it is enhanced, M₂ = K₄ and M₄
 */
public record BlochModeSynthesis(
        Tiling tiling,
        List<DenseMatrix> matrices,
        int interiorModes,
        BiFunction<DenseMatrix, Double, DenseMatrix> recovery)
        implements BandSolver {
    /** The most that the boundary's acceleration is taken to be, over the last interior mode's ω². Unknowns that have little mass would make it boundless. */
    private static final double CEILING = 1e3;

    /** The reduced cell, for wavenumbers at a given frequency: Z = K₀ - ω² M₀ - ω⁴ M₂ - ω⁶ M₄. */
    public UnitCell cell() {
        List<SparseMatrix> polynomial = new ArrayList<>();
        for (int n = 0; n < 2 * matrices.size() - 1; n++) {
            polynomial.add(
                    n % 2 == 1
                            ? SparseMatrix.builder(tiling.size(), false).build()
                            : SparseMatrix.of(matrices.get(n / 2).times(n == 4 ? -1 : 1)));
        }
        return UnitCell.of(tiling, polynomial, new BitSet(), recovery);
    }

    @Override
    public int unknowns() {
        return tiling.count();
    }

    @Override
    public List<Wave> at(double[] phases, int count) {
        Complex[] factors = UnitCell.factors(phases);
        List<DenseMatrix> folded =
                matrices.stream().map(matrix -> tiling.fold(matrix, factors)).toList();
        DenseMatrix stiffness = folded.get(0);
        DenseMatrix mass = folded.get(1);
        if (folded.size() > 2) {
            // ω² η is taken as Y η, with Y = M₀⁻¹ K₀. Only the boundary's rows of Y matter.
            int size = unknowns() - interiorModes;
            DenseMatrix acceleration = Lu.ofNearlySingular(mass.plus(
                            stiffness.times(1 / (CEILING * stiffness.real(interiorModes - 1, interiorModes - 1)))))
                    .solve(stiffness)
                    .block(interiorModes, 0, size, unknowns());
            DenseMatrix second = folded.get(2)
                    .block(interiorModes, interiorModes, size, size)
                    .times(acceleration);
            stiffness = stiffness.plus(acceleration.adjointTimes(second));
            mass = mass.plus(acceleration.adjointTimes(folded.get(3)
                    .block(interiorModes, interiorModes, size, size)
                    .times(acceleration)));
            mass.setBlock(
                    interiorModes,
                    0,
                    mass.block(interiorModes, 0, size, unknowns()).plus(second.times(2)));
        }
        LowestPairs pairs = LowestPairs.of(
                stiffness.hermitianPart(),
                mass.hermitianPart(),
                matrices.get(0).real(interiorModes / 4, interiorModes / 4),
                count);
        DenseMatrix shapes = tiling.unfold(pairs.vectors(), factors);
        double[] omegas = Arrays.stream(pairs.values())
                .map(value -> Math.sqrt(Math.max(0, value)))
                .toArray();
        double[][] slopes = slopes(omegas, shapes);
        return IntStream.range(0, omegas.length)
                .mapToObj(j -> new Wave(
                        new Complex(omegas[j]),
                        omegas[j] > 0 ? slopes[j] : new double[phases.length],
                        0,
                        () -> recovery.apply(shapes.column(j), omegas[j])))
                .toList();
    }

    private double[][] slopes(double[] omegas, DenseMatrix shapes) {
        DenseMatrix forces = matrices.get(0).times(shapes);
        DenseMatrix inertia = new DenseMatrix(shapes.rows(), shapes.columns());
        for (int n = 1; n < matrices.size(); n++) {
            int power = 2 * n;
            DenseMatrix product = matrices.get(n).times(shapes);
            forces.add(Complex.MINUS_ONE, product.scaleColumns(j -> new Complex(Math.pow(omegas[j], power))));
            inertia.add(new Complex(-power), product.scaleColumns(j -> new Complex(Math.pow(omegas[j], power - 1))));
        }
        return UnitCell.slopes(tiling, shapes, forces, inertia);
    }
}
