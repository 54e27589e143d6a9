package dev.anechoic.studies.periodic.internal;

import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.internal.spectrum.Spectrum;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The bands of an unreduced cell, by shift and invert. */
public final class SparseBands implements BandSolver {
    private final UnitCell cell;
    private final List<Folding> foldings;
    private final SparseSolver solver;

    private SparseBands(UnitCell cell, SparseSolver solver) {
        this.cell = cell;
        this.solver = solver.forManySolves().sharingOrderings();
        foldings = cell.polynomial().stream()
                .map(matrix -> new Folding(matrix, cell.tiling()))
                .toList();
    }

    /** The solver of a problem that is polynomial in frequency. */
    public static BandSolver of(PeriodicProblem periodic, SparseSolver solver) {
        return periodic.cell()
                .<BandSolver>map(cell -> new SparseBands(cell, solver))
                .orElseGet(() -> new ByElimination(
                        periodic,
                        periodic.problem().operator().polynomial(),
                        solver.forManySolves().sharingOrderings()));
    }

    @Override
    public List<Wave> at(double[] phases, int count) {
        Complex[] factors = UnitCell.factors(phases);
        List<SparseMatrix> folded = IntStream.range(0, foldings.size())
                .mapToObj(n -> foldings.get(n).at(cell.polynomial().get(n), factors))
                .toList();
        return new Spectrum(folded, solver)
                .lowest(count).stream()
                        .map(vibration -> {
                            double omega = vibration.omega().getReal();
                            DenseMatrix values = cell.tiling().unfold(vibration.shape(), factors);
                            return new Wave(
                                    vibration.omega(),
                                    omega > 0 ? cell.slopes(vibration.omega(), values) : new double[phases.length],
                                    vibration.residual(),
                                    () -> cell.recovery().apply(values, omega));
                        })
                        .toList();
    }

    @Override
    public int unknowns() {
        return cell.tiling().count();
    }

    /** The route for a cell whose constraints bind opposite sides to each other: they are eliminated together with the phases. */
    private record ByElimination(PeriodicProblem periodic, List<SparseMatrix> polynomial, SparseSolver solver)
            implements BandSolver {
        private static final double STEP = 1e-6;

        @Override
        public List<Wave> at(double[] phases, int count) {
            Reduction reduction = periodic.reduction(UnitCell.factors(phases));
            List<Reduction> moved = IntStream.range(0, phases.length)
                    .mapToObj(axis -> periodic.reduction(UnitCell.factors(IntStream.range(0, phases.length)
                            .mapToDouble(other -> phases[other] + (other == axis ? STEP : 0))
                            .toArray())))
                    .toList();
            UnitCell whole = UnitCell.of(
                    new Tiling(new int[0], new int[0][]),
                    polynomial,
                    periodic.problem().pressures(),
                    (values, omega) -> values);
            return new Spectrum(polynomial.stream().map(reduction::reduce).toList(), solver)
                    .lowest(count).stream()
                            .map(vibration -> {
                                double omega = vibration.omega().getReal();
                                DenseMatrix values = reduction.expand(vibration.shape());

                                // Any nearby wave that meets the moved phases gives the slope, as the Rayleigh quotient
                                // is stationary.
                                double[] slopes = moved.stream()
                                        .mapToDouble(other -> omega == 0
                                                ? 0
                                                : -2
                                                        * other.expand(values.selectRows(other.freeUnknowns()))
                                                                .minus(values)
                                                                .adjointTimes(whole.forces(vibration.omega(), values))
                                                                .real(0, 0)
                                                        / (STEP
                                                                * values.adjointTimes(whole.inertia(omega, values))
                                                                        .real(0, 0)))
                                        .toArray();
                                return new Wave(vibration.omega(), slopes, vibration.residual(), () -> values);
                            })
                            .toList();
        }

        @Override
        public int unknowns() {
            return periodic.reduction(UnitCell.factors(new double[] {1, 1, 1})).freeCount();
        }
    }
}
