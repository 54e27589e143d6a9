package dev.anechoic.studies.internal.system;

import dev.anechoic.fem.model.Excitation;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.internal.eigen.MatrixFunction;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.internal.scaling.ColumnScales;
import dev.anechoic.studies.internal.scaling.ScaledSystem;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Z(ω) of a problem on its free unknowns: assembled, ordered once, factorised and solved. Every analysis that solves
 * at a frequency comes this way. Several frequencies may be in hand at once, on different threads.
 */
public final class FrequencySystem implements MatrixFunction {
    /** Load cases are solved together in blocks of about this many numbers, within a least and a greatest width. */
    private static final int BLOCK_ENTRIES = 1 << 22;

    private static final int NARROWEST_BLOCK = 8;
    private static final int WIDEST_BLOCK = 64;
    /** With more load cases than this, it pays to solve only for what is new in each. */
    private static final int MANY_CASES = 16;
    /** A solve runs at the speed of memory: with its products, an entry of the factors costs this many multiply-adds. */
    private static final int SOLVE_COST_PER_ENTRY = 50;

    /** A residual above this is warned of. */
    private static final double LARGE_RESIDUAL = 1e-4;

    private final AtomicBoolean warnedOfResidual = new AtomicBoolean();
    private final Problem problem;
    private final SparseSolver solver;
    private final DoubleAccumulator residual = new DoubleAccumulator(Math::max, 0);
    private long bytes;
    private double solvesPerFactorisation;

    public FrequencySystem(Problem problem, SparseSolver solver) {
        this.problem = problem;
        this.solver = (problem.operator().isSparse() ? solver : solver.forManySolves()).sharingOrderings();
    }

    @Override
    public SparseMatrix at(Complex omega) {
        return problem.matrix(omega);
    }

    @Override
    public int polesBelow(Complex omega) {
        return problem.operator().terms().stream()
                .mapToInt(term -> term.polesBelow(omega).orElse(0))
                .sum();
    }

    /** Close the result when done. */
    public Factorised factorise(Complex omega) {
        return factorise(omega, problem.reduction(omega));
    }

    /** The same under other constraints than the problem's own. The result takes forces, and no load cases. */
    public Factorised factorise(Complex omega, Reduction reduction) {
        return new Factorised(
                omega, reduction, problem.log().time("assembly", () -> scaledAt(omega, reduction)), false);
    }

    /** The sparse part of Z(ω), in a symmetric form if it has one. */
    public ScaledSystem scaledAt(Complex omega, Reduction reduction) {
        return ScaledSystem.symmetric(problem, reduction, omega, term -> term.matrix(omega))
                .orElseGet(() -> ScaledSystem.plain(
                        reduction.reduce(problem.operator().approximation().at(omega))));
    }

    /** The solution of one load case, on factors that serve nothing else. */
    public Solution solve(LoadCase loadCase, Complex omega) {
        try (Factorised factors = factorise(omega)) {
            return factors.solve(loadCase);
        }
    }

    /** The largest relative residual so far. */
    public double residual() {
        return residual.get();
    }

    /** The memory of the matrix and its factors, once one has been factorised. */
    public synchronized long bytes() {
        return bytes;
    }

    /** How many solves cost as much as one factorisation, once there has been one. */
    public synchronized int solvesPerFactorisation() {
        return (int) solvesPerFactorisation;
    }

    private synchronized SparseSolver.Plan planFor(SparsePattern pattern) {
        SparseSolver.Plan plan = problem.log().time("ordering", () -> solver.analyse(pattern));
        bytes = Forecast.bytesOf(plan, pattern);
        solvesPerFactorisation = plan.multiplyAdds() / Math.max(1, plan.factorEntries()) / SOLVE_COST_PER_ENTRY;
        return plan;
    }

    /** The system at one frequency, with its factors. Vectors are on the free unknowns unless a method says otherwise. */
    public final class Factorised implements AutoCloseable {
        private final Complex omega;
        private final Reduction reduction;
        private final ColumnScales scaled;
        private final SparseMatrix matrix;
        private final Factorisation factors;
        /** What the matrix lacks of Z, if some terms are not sparse. */
        private final @Nullable AppliedRemainder remainder;

        private @Nullable Factorised transposed;

        private Factorised(Complex omega, Reduction reduction, ScaledSystem system, boolean ofTranspose) {
            remainder =
                    problem.operator().isSparse() ? null : new AppliedRemainder(problem, omega, reduction, ofTranspose);
            this.omega = omega;
            this.reduction = reduction;
            scaled = system.scales();
            matrix = system.matrix();
            SparseSolver.Plan plan = planFor(matrix.pattern());
            factors = problem.log().time("factorisation", () -> namingFrequency(() -> plan.factorise(matrix)));
        }

        /** Z x. */
        public DenseMatrix apply(DenseMatrix vectors) {
            return remainder == null
                    ? matrix.times(scaled.fromUnknowns(vectors))
                    : matrix.times(vectors).plus(remainder.times(vectors));
        }

        /** Z⁻¹ b. */
        public DenseMatrix solve(DenseMatrix loads) {
            DenseMatrix answers = namingFrequency(() -> remainder == null
                    ? scaled.toUnknowns(factors.solve(loads))
                    : remainder.solve(loads, factors::solve, residual::accumulate));
            residual.accumulate(factors.residual());
            return answers;
        }

        /** Z⁻ᵀ b, with no conjugation. Unless Z has a symmetric form, the first call factorises its transpose. */
        public synchronized DenseMatrix solveTransposed(DenseMatrix loads) {
            if (transposed == null && !matrix.isSymmetric()) {
                transposed = new Factorised(omega, reduction, ScaledSystem.plain(matrix.transpose()), true);
            }
            return transposed == null ? scaled.fromUnknowns(solve(scaled.toUnknowns(loads))) : transposed.solve(loads);
        }

        /** The motion of all the unknowns under forces on all of them, with no prescribed value. */
        public DenseMatrix deflection(DenseMatrix forces) {
            return reduction.expand(solve(reduction.reduce(forces)));
        }

        /** Z⁻¹ b from the sparse factors alone and with no refinement, for a preconditioner. */
        public DenseMatrix solveRoughly(DenseMatrix loads) {
            return scaled.toUnknowns(factors.solveRoughly(loads));
        }

        /** The same under forces on all the unknowns. */
        public DenseMatrix roughDeflection(DenseMatrix forces) {
            return reduction.expand(solveRoughly(reduction.reduce(forces)));
        }

        public Solution solve(LoadCase loadCase) {
            Excitation excitation = problem.excite(loadCase, omega);
            Solution solution = excitation.solution(solve(excitation.rightHandSide()));
            warnOfResidual();
            return solution;
        }

        /** Hands over the solutions of all the load cases, block by block in their order. */
        public void solveAll(Consumer<List<Solution>> receiver) {
            List<LoadCase> cases = problem.cases();
            UnaryOperator<DenseMatrix> solves =
                    cases.size() > MANY_CASES ? new SharedSolves(this::solve)::solve : this::solve;
            int width = Math.max(NARROWEST_BLOCK, Math.min(WIDEST_BLOCK, BLOCK_ENTRIES / Math.max(1, matrix.size())));
            for (int first = 0; first < cases.size(); first += width) {
                List<LoadCase> block = cases.subList(first, Math.min(first + width, cases.size()));
                List<Excitation> excitations = problem.log()
                        .time("loads", () -> Parallel.map(block.size(), i -> problem.excite(block.get(i), omega)));
                DenseMatrix loads = DenseMatrix.beside(
                        matrix.size(),
                        excitations.stream().map(Excitation::rightHandSide).toList());
                DenseMatrix answers = problem.log().time("solution", () -> solves.apply(loads));
                warnOfResidual();
                receiver.accept(IntStream.range(0, block.size())
                        .mapToObj(i -> excitations.get(i).solution(answers.column(i)))
                        .toList());
            }
        }

        @Override
        public void close() {
            factors.close();
            if (transposed != null) {
                transposed.close();
            }
        }

        private void warnOfResidual() {
            if (factors.residual() > LARGE_RESIDUAL && !warnedOfResidual.getAndSet(true)) {
                problem.log()
                        .warn(
                                "At %s Hz the equations are met only to a residual of %.1e, so rounding may spoil the answer. The model is nearly singular: look for an undamped resonance, a part that is barely held, or stiffnesses that differ vastly.",
                                Text.number(omega.getReal() / (2 * Math.PI)), factors.residual());
            }
        }

        private <T> T namingFrequency(Supplier<T> work) {
            try {
                return work.get();
            } catch (SolverException e) {
                throw new SolverException(
                        Text.format("At %s Hz: %s", Text.number(omega.getReal() / (2 * Math.PI)), e.getMessage()), e);
            }
        }
    }
}
