package dev.anechoic.studies.internal.tuning;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.estimate.EigenvalueErrors;
import dev.anechoic.studies.internal.estimate.Eigenvalues;
import dev.anechoic.studies.internal.estimate.Judgement;
import dev.anechoic.studies.internal.estimate.RicherModel;
import dev.anechoic.studies.internal.estimate.WorstError;
import dev.anechoic.studies.model.Model;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A search for eigenvalues with its error, adapted to a tolerance if the model leaves anything open.
 *
 * @param <R> what the analysis finds
 */
public final class SpectralRun<R> {
    /** What the option {@code error_estimate} says of itself. */
    public static final String OPTION =
            "Whether to estimate the error of each value; by default, unless the search is large or reduced.";

    /** Unasked, a search is repeated only if its unknowns times its points are this few in 3D, or ten times as many otherwise. */
    private static final int LARGE = 40_000;

    private static final int FLAT_ALLOWANCE = 10;

    /** The fields of so many eigenvalues show where to refine. */
    private static final int MOST_SHAPES = 12;

    private final Search<R> search;
    private final Log log;
    private final Map<String, Object> verdict = new LinkedHashMap<>();
    private final Outcome<R> outcome;

    /**
     * @param band the frequencies, as far as they are known beforehand
     * @param estimated whether the error is wanted; null if only where it costs little
     */
    public SpectralRun(Search<R> search, Model model, Band band, @Nullable Boolean estimated, Log log) {
        this.search = search;
        this.log = log;
        outcome = model.isAdaptive() ? adapted(model, band) : attempt(model, estimated, log);
    }

    /** The model that a run would search first. */
    public static Model first(Model model, Band band, Log log) {
        return model.isAdaptive() ? new Adaptation(model, log).start(band, true) : model;
    }

    public R found() {
        return outcome.found;
    }

    /** A table that has a row for each eigenvalue, with their errors. */
    public Table withErrors(Table table) {
        return Judgement.withEigenvalueErrors(
                table, outcome.errors.map(EigenvalueErrors::judgement).orElse(null));
    }

    public void summarise(Recorder recorder) {
        verdict.forEach(recorder::summary);
        new WorstError().add(outcome.estimate()).summarise(recorder, verdict.isEmpty());
    }

    private Outcome<R> attempt(Model model, @Nullable Boolean estimated, Log own) {
        R found = search.solve(model, false, own);
        Eigenvalues values = search.eigenvalues(found);
        Problem problem = values.problem();
        boolean large = !search.gaps().isEmpty()
                || (long) problem.reduction().freeCount() * values.sets().size()
                        > LARGE * (problem.space().mesh().dimension() == 3 ? 1 : FLAT_ALLOWANCE);
        if (estimated == null && large) {
            log.note(
                    "The error of a large or a reduced search is estimated only with 'error_estimate: true', as that takes several times as long.");
        }
        return new Outcome<>(
                found,
                values,
                Objects.requireNonNullElse(estimated, !large)
                        ? EigenvalueErrors.of(
                                model,
                                values,
                                variant -> search.eigenvalues(search.solve(variant, true, new Log())),
                                search.takesOtherExteriors(),
                                search.gaps())
                        : Optional.empty());
    }

    private Outcome<R> adapted(Model model, Band band) {
        Adaptation adaptation = new Adaptation(model, log);
        Outcome<R> best = attempt(adaptation.start(band, true), true, log.forTrial());
        for (Outcome<R> last = best; last.errors.isPresent(); ) {
            EigenvalueErrors errors = last.errors.get();
            ErrorEstimate estimate = errors.judgement().estimate();
            adaptation.report("", last.values.problem(), estimate);
            best = estimate.total() <= Objects.requireNonNull(best.estimate()).total() ? last : best;
            List<Solution> shapes = errors.richer().shapes();
            Optional<Model> next = adaptation.accepts(estimate)
                    ? Optional.empty()
                    : adaptation.improved(new Feedback(
                            last.values.problem(),
                            estimate,
                            shapes.subList(Math.max(0, shapes.size() - MOST_SHAPES), shapes.size()),
                            List.of(),
                            new BitSet(),
                            errors.variants().outer().exteriors()));
            if (next.isEmpty()) {
                break;
            }
            try {
                last = attempt(next.get(), true, log.forTrial());
            } catch (InputException beyondReach) {
                break;
            }
        }
        Problem problem = best.values.problem();
        List<String> gaps = best.errors
                .map(errors -> errors.variants().gaps())
                .orElse(RicherModel.applies(problem.layout()) ? List.of("every eigenvalue") : List.of());
        log.addFindings(problem.log());
        verdict.putAll(adaptation.verdict(problem, best.estimate(), gaps));
        adaptation.warnIfMissed(best.estimate(), gaps);
        return best;
    }

    /**
     * How an analysis searches.
     *
     * @param <R> what it finds
     */
    public interface Search<R> {
        /** @param generous whether to find a few more than were asked for, so that none of another model's is missed */
        R solve(Model model, boolean generous, Log log);

        Eigenvalues eigenvalues(R found);

        default boolean takesOtherExteriors() {
            return true;
        }

        /** Its own approximations, which the estimate does not see. */
        default List<String> gaps() {
            return List.of();
        }
    }

    private record Outcome<R>(R found, Eigenvalues values, Optional<EigenvalueErrors> errors) {
        @Nullable
        ErrorEstimate estimate() {
            return errors.map(own -> own.judgement().estimate()).orElse(null);
        }
    }
}
