package dev.anechoic.studies.internal.periodic;

import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.internal.waves.Parts;
import dev.anechoic.solvers.internal.waves.Tiling;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A cell on a few interior and boundary modes. With residual enhancement, the dropped modes follow the boundary's acceleration statically. */
public final class Synthesis implements BandSolver {
    private final List<DenseMatrix> matrices;
    private final int interiorModes;
    private final Cell cell;

    /** The matrices are K₀ and M₀, and if it is enhanced, M₂ = K₄ and M₄. */
    Synthesis(
            Tiling tiling,
            List<DenseMatrix> matrices,
            int interiorModes,
            BiFunction<DenseMatrix, Double, DenseMatrix> recovery) {
        this.matrices = matrices;
        this.interiorModes = interiorModes;
        // Z = K₀ - ω² M₀ - ω⁴ M₂ - ω⁶ M₄.
        List<SparseMatrix> polynomial = new ArrayList<>();
        for (int n = 0; n < 2 * matrices.size() - 1; n++) {
            polynomial.add(
                    n % 2 == 1
                            ? SparseMatrix.builder(tiling.size(), false).build()
                            : Parts.sparse(matrices.get(n / 2).times(n == 4 ? -1 : 1)));
        }
        cell = Cell.of(tiling, polynomial, new BitSet(), recovery);
    }

    /** The reduced cell, for wavenumbers at a given frequency. */
    public Cell cell() {
        return cell;
    }

    public int interiorModes() {
        return interiorModes;
    }

    @Override
    public int unknowns() {
        return cell.tiling().count();
    }

    @Override
    public List<Wave> at(double[] phases, int count) {
        Complex[] factors = Cell.factors(phases);
        List<DenseMatrix> folded = matrices.stream()
                .map(matrix -> cell.tiling().fold(matrix, factors))
                .toList();
        DenseMatrix stiffness = folded.get(0);
        DenseMatrix mass = folded.get(1);
        if (folded.size() > 2) {
            // ω² η is taken as Y η, with Y = M₀⁻¹ K₀. Only the boundary's rows of Y matter.
            int size = unknowns() - interiorModes;
            DenseMatrix acceleration =
                    Lu.ofNearlySingular(mass).solve(stiffness).block(interiorModes, 0, size, unknowns());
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
        HermitianEigensystem pairs = HermitianEigensystem.lowest(
                stiffness.hermitianPart(), mass.hermitianPart(), Math.min(count, unknowns()));
        DenseMatrix shapes = cell.tiling().unfold(pairs.vectors(), factors);
        return IntStream.range(0, pairs.values().length)
                .mapToObj(j -> {
                    double omega = Math.sqrt(Math.max(0, pairs.values()[j]));
                    DenseMatrix values = shapes.column(j);
                    return new Wave(
                            new Complex(omega),
                            omega > 0 ? cell.slopes(omega, values)[0] : new double[phases.length],
                            0,
                            () -> cell.recovery().apply(values, omega));
                })
                .toList();
    }
}
