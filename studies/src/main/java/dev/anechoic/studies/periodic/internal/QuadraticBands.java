package dev.anechoic.studies.periodic.internal;

import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import dev.anechoic.solvers.support.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The bands of a small cell whose oscillators, all tuned to ω₀, are condensed on the structure (Liang and others, "A numerical method for flexural vibration band gaps in a
 * phononic crystal beam with locally resonant oscillators"). With p = ω₀² - ω², that leaves the quadratic problem (p² M + p (K - ω₀² M) - H) u = 0. H has the rank of
 * the oscillators, so each other unknown adds a false root at p = 0. Those are dropped by their number, since a true band may lie within a hertz of them.
 */
public final class QuadraticBands implements BandSolver {
    private static final int LARGEST = 400;

    private final UnitCell cell;
    private final DenseMatrix stiffness;
    private final DenseMatrix mass;
    /** The classes of the oscillators, and of the rest. */
    private final int[] oscillators;

    private final int[] structure;
    private final Complex tuning;

    public QuadraticBands(UnitCell cell) {
        this.cell = cell;
        Tiling tiling = cell.tiling();
        List<SparseMatrix> matrices = cell.polynomial();
        require(
                tiling.size() <= LARGEST
                        && matrices.size() == 3
                        && matrices.get(1).pattern().entryCount() == 0,
                "a cell of up to " + LARGEST + " unknowns, with no viscous damping");
        stiffness = matrices.get(0).toDense();
        mass = matrices.get(2).toDense();
        int[] lumped = Arrays.stream(tiling.inner())
                .filter(i -> mass.real(i, i) > 0
                        && IntStream.range(0, tiling.size())
                                .allMatch(j -> i == j
                                        || (mass.get(i, j).isZero()
                                                && mass.get(j, i).isZero())))
                .toArray();
        require(lumped.length > 0, "a resonator at a point, or an inductive shunt");
        tuning = stiffness.get(lumped[0], lumped[0]).divide(mass.get(lumped[0], lumped[0]));
        DenseMatrix detuning = stiffness.minus(mass.times(tuning)).select(lumped, lumped);
        require(
                detuning.norm() < 1e-9 * stiffness.select(lumped, lumped).norm(),
                "its resonators to have one frequency");
        oscillators = Arrays.stream(lumped).map(tiling::classOf).sorted().toArray();
        structure = IntStream.range(0, tiling.count())
                .filter(i -> Arrays.binarySearch(oscillators, i) < 0)
                .toArray();
    }

    @Override
    public int unknowns() {
        return structure.length;
    }

    @Override
    public List<Wave> at(double[] phases, int count) {
        Complex[] factors = UnitCell.factors(phases);
        DenseMatrix elastic = cell.tiling().fold(stiffness, factors);
        DenseMatrix inertial = cell.tiling().fold(mass, factors);
        DenseMatrix driven = elastic.select(oscillators, structure)
                .scaleRows(i -> -1 / inertial.real(oscillators[i], oscillators[i]));
        Eigensystem roots = Eigensystem.ofPolynomial(List.of(
                        elastic.select(structure, oscillators).times(driven),
                        elastic.minus(inertial.times(tuning)).select(structure, structure),
                        inertial.select(structure, structure)))
                .finite();
        IntFunction<Complex> square = root -> tuning.subtract(roots.values().get(root));
        return IntStream.range(
                        Math.max(0, structure.length - oscillators.length),
                        roots.values().size())
                .boxed()
                .sorted(Comparator.comparingDouble(root -> square.apply(root).norm()))
                .limit(count)
                .map(root -> {
                    DenseMatrix shape = roots.vectors().column(root);
                    DenseMatrix whole = shape.spread(structure, cell.tiling().count())
                            .plus(driven.times(shape)
                                    .times(roots.values().get(root).reciprocal())
                                    .spread(oscillators, cell.tiling().count()));
                    DenseMatrix values = cell.tiling().unfold(whole, factors);
                    // Rounding leaves a rigid motion a small ω² of either sign.
                    Complex omega = square.apply(root).getReal() > 0
                            ? square.apply(root).sqrt()
                            : Complex.ZERO;
                    return new Wave(
                            omega,
                            omega.isZero() ? new double[phases.length] : cell.slopes(omega, values),
                            0,
                            () -> cell.recovery().apply(values, omega.getReal()));
                })
                .toList();
    }

    private static void require(boolean condition, String need) {
        if (!condition) {
            throw InputException.of("'quadratic' needs %s. Use 'reduction: none'.", need)
                    .under("analysis", "reduction");
        }
    }
}
