package dev.anechoic.studies.internal.sweep;

import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.studies.internal.estimate.Answer;
import dev.anechoic.studies.internal.estimate.Estimator;
import dev.anechoic.studies.internal.estimate.Judgement;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.system.FrequencySystem;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The errors in one window of a reduced sweep, from a reduced model of the richest variant. */
final class WindowErrors {
    private final @Nullable Estimator estimator;
    private final ResponseTables tables;
    private final Log log;

    /** The first case's judgement at each frequency that was judged in full, in rad/s. */
    private final TreeMap<Double, Judgement> witnessed = new TreeMap<>();

    private @Nullable ReducedWindow richer;

    WindowErrors(@Nullable Estimator estimator, ResponseTables tables, Log log) {
        this.estimator = estimator;
        this.tables = tables;
        this.log = log;
    }

    /** Judges a direct solution: the first for the shares of the error, and the others if no reduced model will. */
    void witness(Solution solution, FrequencySystem.Factorised factors) {
        if (estimator != null
                && (witnessed.isEmpty()
                        || estimator.withRichest((problem, system) -> problem).isEmpty())) {
            try (Estimator.Session session = estimator.at(solution.omega(), factors)) {
                session.judge(List.of(new Answer(tables, new OutputContext(solution))))
                        .forEach(found -> witnessed.put(solution.omega().getReal(), found));
            }
        }
    }

    /** @param frequencies in Hz, rising */
    void prepare(double[] frequencies, double tolerance) {
        Estimator judge = estimator;
        if (judge != null && !witnessed.isEmpty()) {
            richer = log.time(
                            "estimate",
                            () -> judge.withRichest((problem, system) -> Optional.of(
                                                    new ReducedWindow(problem, system, frequencies, tolerance))
                                            .filter(window -> window.build((solution, factors) -> {})))
                                    .flatMap(built -> built))
                    .orElse(null);
            if (richer == null) {
                log.note(
                        "This sweep's error is estimated only where it is factorised, and in its first load case. 'sweep: direct' estimates it everywhere.");
            }
        }
    }

    /** A judgement for each of the first answers at a frequency; there may be none. */
    List<Judgement> judge(int index, List<Answer> answers) {
        Estimator judge = estimator;
        ReducedWindow window = richer;
        if (judge == null || window == null) {
            return Stream.ofNullable(
                            witnessed.get(answers.get(0).solution().omega().getReal()))
                    .toList();
        }
        return log.time("estimate", () -> {
            List<Solution> solutions = window.solve(index);
            return IntStream.range(0, answers.size())
                    .mapToObj(i -> judge.judge(
                            answers.get(i),
                            solutions.get(i),
                            witnessed.firstEntry().getValue().estimate()))
                    .toList();
        });
    }
}
