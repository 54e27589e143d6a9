package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Excitation;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.Memory;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.sum.Summation;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.internal.system.SharedSolves;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A more accurate variant of a problem, which is solved for the same load cases at the same frequencies. */
final class Variant {
    /** With more load cases than this, it pays to solve only for what is new in each. */
    private static final int MANY_CASES = 16;

    /** An iteration costs about so many of the problem's own solves for each load case: with higher orders, and without. */
    private static final int ITERATION_SOLVES = 20;

    private static final int PLAIN_ITERATION_SOLVES = 6;

    /** A sum with higher orders is also so many times more exact, so that what the model's own leaves out shows. */
    private static final double STRICTER_SUM = 5;

    private final Problem problem;
    private final SparseSolver solver;
    private final boolean enriched;
    private @Nullable NodalTransfer transfer;
    private final FrequencySystem system;
    private final ResponseTables tables;
    private final @Nullable Summation sum;
    private final Problem own;
    private final FrequencySystem ownSystem;

    /** @param onOwnSpace whether only the exteriors differ, so that the regions need not be integrated again */
    Variant(
            Model model,
            Band band,
            boolean onOwnSpace,
            Problem own,
            FrequencySystem ownSystem,
            ResponseTables ownTables) {
        this.own = own;
        this.ownSystem = ownSystem;
        Problem assembled = model.assembleVariant(band, new Log());
        problem = onOwnSpace ? withRegionsOf(own, assembled) : assembled;
        solver = model.solver();
        enriched = problem.space().nodeCount() > own.space().nodeCount();
        system = new FrequencySystem(problem, solver);
        tables = ownTables.on(problem);
        sum = Summation.of(model, problem, tables, tables.outputs(), enriched ? STRICTER_SUM : 1)
                .orElse(null);
    }

    private static Problem withRegionsOf(Problem own, Problem variant) {
        List<Term> known = own.operator().terms();
        List<Term> terms = new ArrayList<>(variant.operator().terms());
        for (int i = 0; i < Math.min(terms.size(), known.size()); i++) {
            Term term = terms.get(i);
            if (term.origin().kind() == Origin.Kind.REGION
                    && term.applied().isEmpty()
                    && term.origin().equals(known.get(i).origin())
                    && term.support().equals(known.get(i).support())) {
                terms.set(i, term.sharing(known.get(i)));
            }
        }
        return variant.with(new Operator(variant.operator().size(), terms));
    }

    Problem problem() {
        return problem;
    }

    FrequencySystem system() {
        return system;
    }

    ResponseTables tables() {
        return tables;
    }

    /** Whether factors of its own cost less than iterating on those of the problem, which must have been made once. */
    boolean isDirect() {
        // In 3D the work of a factorisation grows as the square of the unknowns, and its memory as the power 4/3.
        double growth = (double) problem.reduction().freeCount()
                / Math.max(1, own.reduction().freeCount());
        boolean solid = own.space().mesh().dimension() == 3;
        double solves = ownSystem.solvesPerFactorisation() * Math.pow(growth, solid ? 2 : 1.5);
        boolean fits = 2 * ownSystem.bytes() * Math.pow(growth, 4.0 / 3) < Memory.available();
        return !NodalTransfer.serves(own)
                || !problem.operator().isSparse()
                || !own.operator().isSparse()
                || (fits && solves < own.cases().size() * (enriched ? ITERATION_SOLVES : PLAIN_ITERATION_SOLVES));
    }

    private synchronized NodalTransfer transfer() {
        if (transfer == null) {
            transfer = new NodalTransfer(own, problem);
        }
        return transfer;
    }

    /** Close the result when done. */
    Solver at(Complex omega, FrequencySystem.Factorised factors) {
        return new Solver(omega, factors);
    }

    /** Solves at one frequency. It factorises when it first has to. */
    final class Solver implements AutoCloseable {
        private final Complex omega;
        private final FrequencySystem.Factorised ownFactors;
        private FrequencySystem.@Nullable Factorised factors;
        private @Nullable TwoLevelSolver iteration;
        private Summation.@Nullable Session terms;
        private boolean direct = isDirect();
        private final SharedSolves shared = new SharedSolves(this::solveDirectly);

        private Solver(Complex omega, FrequencySystem.Factorised ownFactors) {
            this.omega = omega;
            this.ownFactors = ownFactors;
        }

        /** The variant's answer to the case of each of the problem's own. */
        List<OutputContext> solve(List<OutputContext> answers) {
            if (sum != null) {
                terms = terms == null ? sum.at(omega, null) : terms;
                return terms.solve(answers.stream()
                        .map(answer -> caseOf(answer.solution()))
                        .toList());
            }
            List<Excitation> loads = Parallel.map(
                    answers.size(), i -> problem.excite(caseOf(answers.get(i).solution()), omega));
            DenseMatrix sides = DenseMatrix.beside(
                    loads.get(0).rightHandSide().rows(),
                    loads.stream().map(Excitation::rightHandSide).toList());
            DenseMatrix free = iterate(sides, answers)
                    .orElseGet(() -> problem.cases().size() > MANY_CASES ? shared.solve(sides) : solveDirectly(sides));
            return IntStream.range(0, loads.size())
                    .mapToObj(i -> new OutputContext(loads.get(i).solution(free.column(i))))
                    .toList();
        }

        private DenseMatrix solveDirectly(DenseMatrix sides) {
            if (factors == null) {
                factors = system.factorise(omega);
            }
            return factors.solve(sides);
        }

        /** None if factors are cheaper, or once an iteration has stalled. */
        private Optional<DenseMatrix> iterate(DenseMatrix sides, List<OutputContext> answers) {
            try {
                if (!direct) {
                    TwoLevelSolver levels = iteration == null
                            ? new TwoLevelSolver(
                                    problem,
                                    system.scaledAt(omega, problem.reduction(omega)),
                                    omega,
                                    transfer(),
                                    ownFactors,
                                    solver,
                                    enriched)
                            : iteration;
                    iteration = levels;
                    return Optional.of(DenseMatrix.beside(
                            sides.rows(),
                            Parallel.map(
                                    answers.size(),
                                    i -> levels.solve(
                                            sides.column(i), answers.get(i).solution()))));
                }
            } catch (SolverException stalled) {
                direct = true;
                close();
            }
            return Optional.empty();
        }

        private LoadCase caseOf(Solution solution) {
            return problem.cases().stream()
                    .filter(other -> other.name().equals(solution.loadCase().name()))
                    .findFirst()
                    .orElseThrow();
        }

        @Override
        public void close() {
            if (terms != null) {
                terms.close();
                terms = null;
            }
            if (factors != null) {
                factors.close();
                factors = null;
            }
            if (iteration != null) {
                iteration.close();
                iteration = null;
            }
        }
    }
}
