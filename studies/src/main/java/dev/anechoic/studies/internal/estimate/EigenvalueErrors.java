package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The error of a search for eigenvalues, from the same search on more accurate models.
 *
 * @param richer the search on the most accurate
 */
public record EigenvalueErrors(Judgement judgement, Variants variants, Eigenvalues richer) {
    /**
     * None for exact members; nor, with a note, for a model that has no richer variant.
     *
     * @param exteriors whether better ones are to be tried
     * @param gaps what the search itself approximates
     */
    public static Optional<EigenvalueErrors> of(
            Model model, Eigenvalues own, Function<Model, Eigenvalues> search, boolean exteriors, List<String> gaps) {
        Log log = own.problem().log();
        try {
            return RicherModel.applies(own.problem().layout())
                    ? Optional.of(log.time("estimate", () -> compare(model, own, search, exteriors, gaps)))
                    : Optional.empty();
        } catch (InputException | SolverException | OutOfMemoryError refusal) {
            Estimator.noteFailure(log, refusal);
            return Optional.empty();
        }
    }

    private static EigenvalueErrors compare(
            Model model, Eigenvalues own, Function<Model, Eigenvalues> search, boolean exteriors, List<String> gaps) {
        Variants variants =
                Variants.of(model, own.problem(), own.problem().space().mesh().dimension() == 3 ? 1 : 2, exteriors);
        variants.gaps().addAll(gaps);
        Eigenvalues richer = search.apply(variants.richest());
        Eigenvalues open = variants.hasBetterExteriors() ? search.apply(variants.outer()) : own;
        Judgement found = Eigenvalues.judge(List.of(own, richer, open, own));
        boolean reshapes = variants.reshapingMatters(found);
        Judgement whole =
                reshapes ? Eigenvalues.judge(List.of(own, richer, open, search.apply(variants.onTruerShape()))) : found;
        return new EigenvalueErrors(variants.advised(whole, reshapes), variants, richer);
    }
}
