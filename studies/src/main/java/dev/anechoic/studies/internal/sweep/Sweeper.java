package dev.anechoic.studies.internal.sweep;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.internal.estimate.Answer;
import dev.anechoic.studies.internal.estimate.Estimator;
import dev.anechoic.studies.internal.estimate.Judgement;
import dev.anechoic.studies.internal.examination.PowerBalance;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.sum.Summation;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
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
 */
public final class Sweeper {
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

    private final Problem problem;
    private final FrequencySystem system;
    private final ResponseTables tables;
    private final PowerBalance balance;
    private final List<Double> frequencies;

    private final @Nullable Estimator estimator;
    private final @Nullable Summation sum;
    private double reducedResidual;
    private double reductionError;
    private int basisSize;
    private int factorisations;

    /**
     * @param frequencies in Hz
     * @param estimated whether each answer is to be judged
     */
    public Sweeper(Model model, Problem problem, Outputs outputs, List<Double> frequencies, boolean estimated) {
        this(
                model,
                problem,
                problem.log().time("outputs", () -> new ResponseTables(problem, outputs)),
                frequencies,
                estimated);
    }

    public Sweeper(Model model, Problem problem, ResponseTables tables, List<Double> frequencies, boolean estimated) {
        this.problem = problem;
        this.frequencies = frequencies;
        this.tables = tables;
        system = new FrequencySystem(problem, model.solver());
        balance = new PowerBalance(problem);
        sum = Summation.of(model, problem, tables, tables.outputs(), 1).orElse(null);
        estimator = estimated ? Estimator.of(model, problem, system, tables).orElse(null) : null;
    }

    public Problem problem() {
        return problem;
    }

    public Optional<Estimator> estimator() {
        return Optional.ofNullable(estimator);
    }

    /** Whether a reduced model is likely to be quicker than direct solves. */
    public boolean reductionPays() {
        int windows =
                1 + (int) (Math.log(problem.band().highest() / problem.band().lowest()) / Math.log(WIDEST_WINDOW));
        return sum == null
                && problem.cases().size() <= MOST_REDUCED_CASES
                && frequencies.size()
                        >= FEWEST_REDUCED_FREQUENCIES
                                * windows
                                * problem.cases().size()
                && problem.reduction().freeCount() >= FEWEST_REDUCED_UNKNOWNS
                && problem.operator().isSparse()
                && !problem.constraints().varies();
    }

    public <T> void solveDirectly(Listener<T> listener) {
        solveDirectly(0, frequencies.size(), listener);
    }

    /** Windows that no reduced model can serve are solved directly. */
    public <T> void solveReduced(double tolerance, Listener<T> listener) {
        if (problem.constraints().varies() || sum != null) {
            problem.log()
                    .warn(
                            "%s, so it cannot be reduced. The sweep is direct.",
                            sum == null
                                    ? "The constraints of this model depend on the frequency"
                                    : "This model is a sum of several problems");
            solveDirectly(listener);
            return;
        }
        for (int from = 0, to = 0; from < frequencies.size(); from = to) {
            to = endOfWindow(frequencies, from, WIDEST_WINDOW);
            solveWindow(from, to, tolerance, MOST_SPLITS, listener);
        }
    }

    /** The end, exclusive, of the frequencies from one on whose highest is at most some times their lowest. */
    public static int endOfWindow(List<Double> frequencies, int from, double widest) {
        DoubleSummaryStatistics span = new DoubleSummaryStatistics();
        for (int to = from; to < frequencies.size(); to++) {
            span.accept(frequencies.get(to));
            if (span.getMax() > widest * span.getMin()) {
                return to;
            }
        }
        return frequencies.size();
    }

    /** The entries of the summary so far: the unknowns, the largest residual, and the figures of any reduced models. */
    public Map<String, Object> figures() {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("unknowns", problem.reduction().freeCount());
        figures.put("residual", Math.max(system.residual(), reducedResidual));
        if (sum != null) {
            sum.figures()
                    .forEach((key, value) ->
                            figures.merge(key, value, (own, more) -> Math.max((double) own, (double) more)));
        }
        if (basisSize > 0) {
            figures.put(
                    "reduction",
                    new TreeMap<>(
                            Map.of("error", reductionError, "vectors", basisSize, "factorisations", factorisations)));
        }
        return figures;
    }

    private <T> void solveWindow(int from, int to, double tolerance, int splitsLeft, Listener<T> listener) {
        int[] steps = IntStream.range(from, to).filter(listener::wants).toArray();
        double[] distinct = frequencies.subList(from, to).stream()
                .mapToDouble(Double::doubleValue)
                .distinct()
                .sorted()
                .toArray();
        if (steps.length == 0 || distinct.length < FEWEST_IN_WINDOW) {
            solveDirectly(from, to, listener);
            return;
        }
        ReducedWindow window = new ReducedWindow(problem, system, distinct, tolerance);
        WindowErrors errors = new WindowErrors(estimator, tables, problem.log());
        if (!window.build((solution, factors) -> {
            examine(solution);
            errors.witness(solution, factors);
        })) {
            if (splitsLeft == 0) {
                problem.log()
                        .warn(
                                "No small basis serves %s to %s Hz, so those frequencies are solved directly.",
                                Text.number(distinct[0]), Text.number(distinct[distinct.length - 1]));
                solveDirectly(from, to, listener);
            } else {
                solveWindow(from, (from + to) / 2, tolerance, splitsLeft - 1, listener);
                solveWindow((from + to) / 2, to, tolerance, splitsLeft - 1, listener);
            }
            return;
        }
        reducedResidual = Math.max(reducedResidual, window.residual());
        reductionError = Math.max(reductionError, window.error());
        basisSize += window.size();
        factorisations += window.factorisations();
        errors.prepare(distinct, tolerance);
        inBatches(steps, 4 * Parallel.threads(), listener, step -> {
            int index = Arrays.binarySearch(distinct, frequencies.get(step));
            List<Answer> answers = answers(window.solve(index));
            return read(step, answers, errors.judge(index, answers), listener);
        });
    }

    private <T> void solveDirectly(int from, int to, Listener<T> listener) {
        int[] steps = IntStream.range(from, to).filter(listener::wants).toArray();
        if (steps.length > 1
                && problem.operator().isSparse()
                && problem.reduction().freeCount() < SMALL
                && problem.cases().size() <= MOST_CASES_SIDE_BY_SIDE) {
            inBatches(steps, 2 * Parallel.threads(), listener, step -> {
                List<T> kept = new ArrayList<>();
                solveStep(step, listener, kept::add);
                return kept;
            });
            return;
        }
        for (int step : steps) {
            solveStep(step, listener, reading -> listener.keep(step, reading));
            listener.finished(step, figures());
        }
    }

    /** The first step goes alone, so that what all share is built on every thread. */
    private <T> void inBatches(int[] steps, int width, Listener<T> listener, IntFunction<List<T>> work) {
        for (int first = 0; first < steps.length; first += first == 0 ? 1 : width) {
            int[] batch = Arrays.copyOfRange(steps, first, first == 0 ? 1 : Math.min(steps.length, first + width));
            List<List<T>> done = Parallel.map(batch.length, i -> work.apply(batch[i]));
            for (int i = 0; i < batch.length; i++) {
                int step = batch[i];
                done.get(i).forEach(kept -> listener.keep(step, kept));
                listener.finished(step, figures());
            }
        }
    }

    private <T> void solveStep(int step, Listener<T> listener, Consumer<T> receiver) {
        Complex omega = new Complex(2 * Math.PI * frequencies.get(step));
        try (FrequencySystem.Factorised factors = system.factorise(omega);
                Estimator.Session session = estimator == null ? null : estimator.at(omega, factors)) {
            if (sum != null) {
                sum.solveAll(problem.cases(), omega, factors, block -> {
                    List<Answer> answers = block.stream()
                            .map(reading -> new Answer(tables, reading))
                            .toList();
                    read(step, answers, session == null ? List.of() : session.judge(answers), listener)
                            .forEach(receiver);
                });
                return;
            }
            factors.solveAll(block -> {
                List<Answer> answers = answers(block);
                read(step, answers, session == null ? List.of() : session.judge(answers), listener)
                        .forEach(receiver);
                examine(block.get(0));
            });
        }
    }

    private List<Answer> answers(List<Solution> solutions) {
        return solutions.stream()
                .map(solution -> new Answer(tables, new OutputContext(solution)))
                .toList();
    }

    private static <T> List<T> read(int step, List<Answer> answers, List<Judgement> judgements, Listener<T> listener) {
        return Parallel.map(
                answers.size(),
                i -> listener.read(step, answers.get(i), i < judgements.size() ? judgements.get(i) : null));
    }

    private void examine(Solution solution) {
        if (!solution.omega().isZero()) {
            problem.log().run("estimate", () -> balance.examine(solution));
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

        /** @param judgement its error, if that is known */
        T read(int step, Answer answer, @Nullable Judgement judgement);

        void keep(int step, T reading);

        /** @param figures the entries of the summary so far */
        void finished(int step, Map<String, Object> figures);
    }
}
