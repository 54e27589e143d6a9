package dev.anechoic.studies.internal.tuning;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Resolution;
import dev.anechoic.studies.internal.estimate.Answer;
import dev.anechoic.studies.internal.estimate.Judgement;
import dev.anechoic.studies.internal.estimate.RicherModel;
import dev.anechoic.studies.internal.estimate.WorstError;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.sweep.Sweeper;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves frequencies to a tolerance, in windows of an octave that each have orders of their own. A window's highest
 * frequency is adapted first, and then any other that misses. The last trial of each is its answer.
 *
 * @param <T> what is kept of each solution
 */
public final class AdaptiveSweep<T> {
    private static final double WIDEST_WINDOW = 2;

    /** A direct sweep records its answers after so many frequencies. */
    private static final int BATCH = 16;

    private final Adaptation adaptation;
    private final Outputs outputs;
    private final List<Double> frequencies;
    private final Route route;
    private final Sweeper.Listener<T> listener;
    private final Log log;
    private final Map<Integer, Attempt> attempts = new HashMap<>();
    private final Map<String, Object> figures = new LinkedHashMap<>();
    private final WorstError worst = new WorstError();
    private final Set<String> gaps = new LinkedHashSet<>();

    /** @param frequencies in Hz; a static load has the one frequency zero */
    public AdaptiveSweep(
            Adaptation adaptation,
            Outputs outputs,
            List<Double> frequencies,
            Route route,
            Sweeper.Listener<T> listener,
            Log log) {
        this.adaptation = adaptation;
        this.outputs = outputs;
        this.frequencies = frequencies;
        this.route = route;
        this.listener = listener;
        this.log = log;
    }

    /** @param averaged whether the outputs converge at twice the rate of the field */
    public void solve(boolean averaged) {
        for (int from = 0, to = 0; from < frequencies.size(); from = to) {
            to = Sweeper.endOfWindow(frequencies, from, WIDEST_WINDOW);
            DoubleSummaryStatistics span = frequencies.subList(from, to).stream()
                    .mapToDouble(Double::doubleValue)
                    .summaryStatistics();
            List<Integer> steps =
                    IntStream.range(from, to).filter(listener::wants).boxed().toList();
            if (!steps.isEmpty()) {
                Band band = span.getMax() == 0
                        ? Band.NONE
                        : Band.between(2 * Math.PI * span.getMin(), 2 * Math.PI * span.getMax());
                solveWindow(steps, new Setting(adaptation.start(band, averaged), band, from, to));
            }
        }
        adaptation.warnIfMissed(worst.estimate().orElse(null), gaps);
    }

    private void solveWindow(List<Integer> steps, Setting first) {
        Setting setting = adapt(List.of(Collections.max(steps, Comparator.comparingDouble(frequencies::get))), first);
        int batch = route.reduces(setting.sweeper()) ? steps.size() : BATCH;
        for (int at = 0; at < steps.size(); at += batch) {
            List<Integer> some = steps.subList(at, Math.min(steps.size(), at + batch));
            setting = adapt(
                    some.stream().filter(step -> !attempts.containsKey(step)).toList(), setting);
            some.forEach(this::record);
        }
    }

    /** Solves some steps, and again on better models those that miss. Gives the setting to go on with. */
    private Setting adapt(List<Integer> steps, Setting first) {
        adaptation.restart();
        Setting setting = first;
        List<Integer> open = steps;
        while (!open.isEmpty()) {
            Optional<Model> next;
            Optional<Attempt> poorest = attempt(open, setting);
            if (poorest.isEmpty()) {
                Attempt earlier = attempts.get(open.get(0));
                boolean judged = earlier != null
                        && (earlier.trial != null
                                || !RicherModel.applies(
                                        earlier.setting.sweeper().problem().layout()));
                next = judged ? Optional.empty() : adaptation.cheaper();
            } else {
                Feedback trial = Objects.requireNonNull(poorest.get().trial);
                adaptation.report(
                        setting.band.highest() == 0
                                ? ""
                                : " at " + Text.number(frequencies.get(poorest.get().step)) + " Hz",
                        trial.problem(),
                        trial.estimate());
                open = open.stream().filter(step -> !attempt(step).isAccepted()).toList();
                next = open.isEmpty() ? Optional.empty() : log.time("choosing", () -> adaptation.improved(trial));
            }
            if (next.isEmpty()) {
                break;
            }
            setting = new Setting(next.get(), setting.band, setting.from, setting.to);
        }
        Setting kept = open.isEmpty() ? setting : attempt(open.get(0)).setting;
        adaptation.settleOn(kept.model);
        return kept;
    }

    /** Solves some steps, and keeps the better attempt at each. Gives the poorest; none if they could not be judged. */
    private Optional<Attempt> attempt(List<Integer> steps, Setting setting) {
        Map<Integer, Attempt> made = new HashMap<>();
        steps.forEach(step -> made.put(step, new Attempt(step, setting)));
        try {
            route.solve(setting.sweeper(), steps.size() > BATCH, new Collector(made, setting.from));
        } catch (InputException | OutOfMemoryError beyondReach) {
            if (steps.stream().allMatch(attempts::containsKey) || adaptation.canBeCheaper()) {
                return Optional.empty();
            }
            throw beyondReach;
        }
        made.forEach((step, attempt) ->
                attempts.merge(step, attempt, (earlier, later) -> later.error() <= earlier.error() ? later : earlier));
        return made.values().stream()
                .filter(attempt -> attempt.trial != null)
                .max(Comparator.comparingDouble(Attempt::error));
    }

    private Attempt attempt(int step) {
        return Objects.requireNonNull(attempts.get(step));
    }

    private void record(int step) {
        Attempt attempt = Objects.requireNonNull(attempts.remove(step));
        Sweeper sweeper = attempt.setting.sweeper();
        Problem problem = sweeper.problem();
        log.addFindings(problem.log());
        Parallel.map(attempt.readings.size(), i -> attempt.readings.get(i).get())
                .forEach(reading -> listener.keep(step, reading));
        worst.add(attempt.trial == null ? null : attempt.trial.estimate());
        sweeper.estimator()
                .ifPresent(estimator -> gaps.addAll(estimator.variants().gaps()));
        if (attempt.unjudged && RicherModel.applies(problem.layout())) {
            gaps.add("some of the answers");
        }
        sweeper.figures()
                .forEach((key, value) -> figures.merge(
                        key,
                        value,
                        (earlier, later) -> earlier instanceof Number a
                                        && later instanceof Number b
                                        && a.doubleValue() > b.doubleValue()
                                ? earlier
                                : later));
        figures.putAll(adaptation.verdict(problem, worst.estimate().orElse(null), gaps));
        listener.finished(step, figures);
    }

    /** How an analysis solves the frequencies of a window. */
    public interface Route {
        boolean reduces(Sweeper sweeper);

        /** @param many whether enough frequencies are wanted for a reduced model */
        <R> void solve(Sweeper sweeper, boolean many, Sweeper.Listener<R> listener);
    }

    /** One model for one window, assembled when it is first solved. */
    private final class Setting {
        private final Model model;
        private final Band band;
        private final int from;
        private final int to;
        private @Nullable Sweeper sweeper;

        Setting(Model model, Band band, int from, int to) {
            this.model = model;
            this.band = band;
            this.from = from;
            this.to = to;
        }

        Sweeper sweeper() {
            if (sweeper == null) {
                Problem problem = log.time("setup", () -> model.assembleVariant(band, log.forTrial()));
                if (!adaptation.choosesOrders()) {
                    Resolution.check(problem);
                }
                ResponseTables tables =
                        log.time("outputs", () -> new ResponseTables(problem, outputs, adaptation.choosesOrders()));
                sweeper = new Sweeper(model, problem, tables, frequencies.subList(from, to), true);
            }
            return sweeper;
        }
    }

    /** The answers at one frequency, with the trial of the load case that errs most. */
    private final class Attempt {
        private final int step;
        private final Setting setting;
        private final List<Supplier<T>> readings = new ArrayList<>();
        private @Nullable Feedback trial;
        private boolean unjudged;

        Attempt(int step, Setting setting) {
            this.step = step;
            this.setting = setting;
        }

        double error() {
            return trial == null || unjudged
                    ? Double.POSITIVE_INFINITY
                    : trial.estimate().total();
        }

        boolean isAccepted() {
            return trial != null && !unjudged && adaptation.accepts(trial.estimate());
        }

        synchronized void judge(Answer answer, @Nullable Judgement judgement) {
            unjudged |= judgement == null;
            if (judgement != null
                    && (trial == null
                            || judgement.estimate().total() > trial.estimate().total())) {
                List<Probe> probes = answer.tables().probes();
                trial = new Feedback(
                        setting.sweeper().problem(),
                        judgement.estimate(),
                        adaptation.accepts(judgement.estimate())
                                ? List.of()
                                : Stream.ofNullable(judgement.richer()).toList(),
                        probes,
                        judgement.worstCells(probes),
                        setting.sweeper()
                                .estimator()
                                .orElseThrow()
                                .variants()
                                .outer()
                                .exteriors());
            }
        }
    }

    /** Fills the attempts of a window, whose first step is {@code from}. */
    private final class Collector implements Sweeper.Listener<Supplier<T>> {
        private final Map<Integer, Attempt> made;
        private final int from;

        Collector(Map<Integer, Attempt> made, int from) {
            this.made = made;
            this.from = from;
        }

        @Override
        public boolean wants(int step) {
            return made.containsKey(from + step);
        }

        @Override
        public Supplier<T> read(int step, Answer answer, @Nullable Judgement judgement) {
            Objects.requireNonNull(made.get(from + step)).judge(answer, judgement);
            // The outputs of a trial that misses are seldom wanted. Few solutions can wait for that, and many cannot.
            if (made.size() == 1 && judgement != null && !adaptation.accepts(judgement.estimate())) {
                return () -> listener.read(from + step, answer, judgement);
            }
            T reading = listener.read(from + step, answer, judgement);
            return () -> reading;
        }

        @Override
        public void keep(int step, Supplier<T> reading) {
            Objects.requireNonNull(made.get(from + step)).readings.add(reading);
        }

        @Override
        public void finished(int step, Map<String, Object> entries) {}
    }
}
