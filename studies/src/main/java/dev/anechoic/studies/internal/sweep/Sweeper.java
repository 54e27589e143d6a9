package dev.anechoic.studies.internal.sweep;

import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.internal.estimate.Estimator;
import dev.anechoic.studies.internal.examination.PowerBalance;
import dev.anechoic.studies.internal.system.FrequencySystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Solves a list of frequencies in their order, by the cheapest valid route: in windows of a reduced model, side by
 * side for a small model, or one after another on all threads.
 *
 * @param <T> what is kept of each solution
 */
public final class Sweeper<T> {
    /** Below this many unknowns, one factorisation cannot keep all the threads busy. */
    private static final int SMALL = 40_000;

    private static final double WIDEST_WINDOW = 4.3;
    private static final int FEWEST_IN_WINDOW = 8;

    /** A window that no small basis serves is halved so many times before it is solved directly. */
    private static final int MOST_SPLITS = 2;

    /** Reduction pays with few load cases, many frequencies for each case and window, and enough unknowns. */
    private static final int MOST_REDUCED_CASES = 3;

    private static final int FEWEST_REDUCED_FREQUENCIES = 60;
    private static final int FEWEST_REDUCED_UNKNOWNS = 5000;
    /** More load cases than this keep the threads busy at one frequency. */
    private static final int MOST_CASES_SIDE_BY_SIDE = 8;

    private static final int MOST_ESTIMATES = 12;
    private static final int LEAST_STEPS_PER_ESTIMATE = 4;
    private static final int ESTIMATES_PER_WINDOW = 3;

    private final Problem problem;
    private final FrequencySystem system;
    private final PowerBalance balance;
    private final List<Double> frequencies;
    private final Listener<T> listener;
    private final @Nullable Estimator estimator;
    private @Nullable ErrorEstimate estimate;
    private double reducedResidual;
    private double reductionError;
    private int basisSize;
    private int factorisations;

    /** @param frequencies in Hz */
    public Sweeper(
            Problem problem,
            SparseSolver solver,
            List<Double> frequencies,
            @Nullable Estimator estimator,
            Listener<T> listener) {
        this.problem = problem;
        this.frequencies = frequencies;
        this.estimator = estimator;
        this.listener = listener;
        system = new FrequencySystem(problem, solver);
        balance = new PowerBalance(problem);
    }

    /** Whether a reduced model is likely to be quicker than direct solves. */
    public boolean reductionPays() {
        int windows =
                1 + (int) (Math.log(problem.band().highest() / problem.band().lowest()) / Math.log(WIDEST_WINDOW));
        return problem.cases().size() <= MOST_REDUCED_CASES
                && frequencies.size()
                        >= FEWEST_REDUCED_FREQUENCIES
                                * windows
                                * problem.cases().size()
                && problem.reduction().freeCount() >= FEWEST_REDUCED_UNKNOWNS
                && problem.operator().isSparse()
                && !problem.constraints().varies();
    }

    public void solveDirectly() {
        solveDirectly(0, frequencies.size());
    }

    /** Windows that no reduced model can serve are solved directly. */
    public void solveReduced(double tolerance) {
        if (problem.constraints().varies()) {
            problem.log()
                    .warn(
                            "The constraints of this model depend on the frequency, so it cannot be reduced. The sweep is direct.");
            solveDirectly();
            return;
        }
        for (int from = 0, to = 0; from < frequencies.size(); from = to) {
            DoubleSummaryStatistics span = new DoubleSummaryStatistics();
            for (span.accept(frequencies.get(to));
                    to < frequencies.size()
                            && Math.max(span.getMax(), frequencies.get(to))
                                    <= WIDEST_WINDOW * Math.min(span.getMin(), frequencies.get(to));
                    to++) {
                span.accept(frequencies.get(to));
            }
            solveWindow(from, to, tolerance, MOST_SPLITS);
        }
    }

    public double residual() {
        return Math.max(system.residual(), reducedResidual);
    }

    /** The worst estimate so far. */
    public synchronized Optional<ErrorEstimate> estimate() {
        return Optional.ofNullable(estimate);
    }

    /** The figures of the reduced models so far; empty if none was used. */
    public Map<String, Object> reduction() {
        return basisSize == 0
                ? Map.of()
                : new TreeMap<>(
                        Map.of("error", reductionError, "vectors", basisSize, "factorisations", factorisations));
    }

    private void solveWindow(int from, int to, double tolerance, int splitsLeft) {
        int[] steps = IntStream.range(from, to).filter(listener::wants).toArray();
        double[] distinct = frequencies.subList(from, to).stream()
                .mapToDouble(Double::doubleValue)
                .distinct()
                .sorted()
                .toArray();
        if (steps.length == 0 || distinct.length < FEWEST_IN_WINDOW) {
            solveDirectly(from, to);
            return;
        }
        ReducedWindow window = new ReducedWindow(problem, system, distinct, tolerance);
        int[] seen = {0};
        if (!window.build((solution, factors) -> {
            examine(solution);
            if (seen[0]++ < ESTIMATES_PER_WINDOW) {
                judge(solution, factors);
            }
        })) {
            if (splitsLeft == 0) {
                problem.log()
                        .warn(
                                "No small basis serves %s to %s Hz, so those frequencies are solved directly.",
                                Text.number(distinct[0]), Text.number(distinct[distinct.length - 1]));
                solveDirectly(from, to);
            } else {
                solveWindow(from, (from + to) / 2, tolerance, splitsLeft - 1);
                solveWindow((from + to) / 2, to, tolerance, splitsLeft - 1);
            }
            return;
        }
        reducedResidual = Math.max(reducedResidual, window.residual());
        reductionError = Math.max(reductionError, window.error());
        basisSize += window.size();
        factorisations += window.factorisations();
        inBatches(
                steps,
                4 * Parallel.threads(),
                step -> window.solve(Arrays.binarySearch(distinct, frequencies.get(step))).stream()
                        .map(solution -> listener.read(step, solution))
                        .toList());
    }

    private void solveDirectly(int from, int to) {
        int[] steps = IntStream.range(from, to).filter(listener::wants).toArray();
        if (steps.length > 1
                && problem.operator().isSparse()
                && problem.reduction().freeCount() < SMALL
                && problem.cases().size() <= MOST_CASES_SIDE_BY_SIDE) {
            inBatches(steps, 2 * Parallel.threads(), step -> {
                List<T> kept = new ArrayList<>();
                solveStep(step, kept::add);
                return kept;
            });
            return;
        }
        for (int step : steps) {
            solveStep(step, reading -> listener.keep(step, reading));
            listener.finished(step, this);
        }
    }

    /** The first step goes alone, so that what all share is built on every thread. */
    private void inBatches(int[] steps, int width, IntFunction<List<T>> work) {
        for (int first = 0; first < steps.length; first += first == 0 ? 1 : width) {
            int[] batch = Arrays.copyOfRange(steps, first, first == 0 ? 1 : Math.min(steps.length, first + width));
            List<List<T>> done = Parallel.map(batch.length, i -> work.apply(batch[i]));
            for (int i = 0; i < batch.length; i++) {
                int step = batch[i];
                done.get(i).forEach(kept -> listener.keep(step, kept));
                listener.finished(step, this);
            }
        }
    }

    private void solveStep(int step, Consumer<T> receiver) {
        int stride = Math.max(LEAST_STEPS_PER_ESTIMATE, (frequencies.size() + MOST_ESTIMATES - 1) / MOST_ESTIMATES);
        boolean judged = step == 0 || (frequencies.size() - 1 - step) % stride == 0;
        LoadCase first = problem.cases().get(0);
        try (FrequencySystem.Factorised factors = system.factorise(new Complex(2 * Math.PI * frequencies.get(step)))) {
            factors.solveAll(block -> {
                Parallel.map(block.size(), i -> listener.read(step, block.get(i)))
                        .forEach(receiver);
                examine(block.get(0));
                if (judged && block.get(0).loadCase().name().equals(first.name())) {
                    judge(block.get(0), factors);
                }
            });
        }
    }

    private void examine(Solution solution) {
        problem.log().run("estimate", () -> balance.examine(solution));
    }

    private void judge(Solution solution, FrequencySystem.Factorised factors) {
        if (estimator != null) {
            Estimator judge = estimator;
            ErrorEstimate found = problem.log().time("estimate", () -> judge.of(solution, factors));
            synchronized (this) {
                estimate = estimate == null ? found : estimate.max(found);
            }
        }
    }

    /**
     * Receives the solutions. Only {@link #read} is called from several threads, and out of order.
     *
     * @param <T> what is kept of each solution
     */
    public interface Listener<T> {
        default boolean wants(int step) {
            return true;
        }

        T read(int step, Solution solution);

        void keep(int step, T reading);

        default void finished(int step, Sweeper<T> sweeper) {}
    }
}
