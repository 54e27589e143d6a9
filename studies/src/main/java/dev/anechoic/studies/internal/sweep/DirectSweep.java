package dev.anechoic.studies.internal.sweep;

import dev.anechoic.fem.model.Excitation;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Forecast;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Factorises at each frequency, on one ordering. Several frequencies may be solved at once, from different threads. */
public final class DirectSweep {
    /** Load cases are solved together in blocks of about this many numbers. */
    private static final int BLOCK_ENTRIES = 1 << 22;

    private final Problem problem;
    private final SparseSolver solver;
    private SparseSolver.@Nullable Plan plan;
    private double residual;
    private long bytes;

    public DirectSweep(Problem problem, SparseSolver solver) {
        this.problem = problem;
        this.solver = solver;
    }

    /** Hands over the solution of each load case in turn, at a frequency in Hz. */
    public void solve(double frequency, Consumer<Solution> receiver) {
        try (Factorisation factors = factorise(frequency)) {
            solve(factors, frequency, block -> block.forEach(receiver));
        }
    }

    /** The factors of Z on the free unknowns. Close them when done. */
    public Factorisation factorise(double frequency) {
        Log log = problem.log();
        SparseMatrix matrix = log.time("assembly", () -> problem.matrix(new Complex(2 * Math.PI * frequency)));
        SparseSolver.Plan ordered = planFor(matrix.pattern());
        try {
            return log.time("factorisation", () -> ordered.factorise(matrix));
        } catch (SolverException e) {
            throw new SolverException(Text.format("At %s Hz: %s", Text.number(frequency), e.getMessage()), e);
        }
    }

    /** Hands over the solutions block by block, on factors that are already there. */
    public void solve(Factorisation factors, double frequency, Consumer<List<Solution>> receiver) {
        UnaryOperator<DenseMatrix> solves =
                problem.cases().size() > 16 ? new SharedSolves(factors)::solve : factors::solve;
        Complex omega = new Complex(2 * Math.PI * frequency);
        int size = problem.reduction().freeCount();
        int width = Math.max(8, Math.min(64, BLOCK_ENTRIES / Math.max(1, size)));
        for (int first = 0; first < problem.cases().size(); first += width) {
            List<LoadCase> cases = problem.cases()
                    .subList(first, Math.min(first + width, problem.cases().size()));
            Excitation[] excitations = new Excitation[cases.size()];
            DenseMatrix loads = new DenseMatrix(size, cases.size());
            problem.log()
                    .run(
                            "loads",
                            () -> Parallel.forEach(excitations.length, i -> {
                                excitations[i] = problem.excite(cases.get(i), omega);
                                loads.setBlock(0, i, excitations[i].rightHandSide());
                            }));
            DenseMatrix answers = problem.log().time("solution", () -> solves.apply(loads));
            receiver.accept(IntStream.range(0, excitations.length)
                    .mapToObj(i -> excitations[i].solution(answers.column(i)))
                    .toList());
        }
        synchronized (this) {
            residual = Math.max(residual, factors.residual());
        }
    }

    /** The largest relative residual so far. */
    public synchronized double residual() {
        return residual;
    }

    /** The memory of the matrix and its factors, once one has been factorised. */
    public synchronized long bytes() {
        return bytes;
    }

    /** How many solves, with their products, cost as much as one factorisation: those run at the speed of memory. */
    public synchronized int solvesPerFactorisation() {
        return plan == null ? 0 : (int) Math.min(32, plan.multiplyAdds() / Math.max(1, plan.factorEntries()) / 50);
    }

    private synchronized SparseSolver.Plan planFor(SparsePattern pattern) {
        if (plan == null) {
            plan = problem.log().time("ordering", () -> solver.analyse(pattern));
            bytes = Forecast.bytesOf(plan, pattern);
        }
        return plan;
    }
}
