package dev.anechoic.studies.internal.sweep;

import dev.anechoic.fem.model.Solution;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.internal.estimate.Answer;
import dev.anechoic.studies.internal.estimate.Judgement;
import dev.anechoic.studies.internal.estimate.WorstError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps every solution of a run in memory. */
public final class Responses implements Sweeper.Listener<Responses.Kept> {
    private final List<Kept> kept = new ArrayList<>();
    private final Map<String, Object> figures = new HashMap<>();
    private final WorstError worst = new WorstError();

    public List<Kept> all() {
        return kept;
    }

    /** The entries of the run's summary. */
    public Map<String, Object> figures() {
        return figures;
    }

    public WorstError worst() {
        return worst;
    }

    @Override
    public Kept read(int step, Answer answer, @Nullable Judgement judgement) {
        return new Kept(step, answer.solution(), judgement == null ? null : judgement.estimate());
    }

    @Override
    public void keep(int step, Kept reading) {
        kept.add(reading);
        worst.add(reading.estimate);
    }

    @Override
    public void finished(int step, Map<String, Object> entries) {
        figures.putAll(entries);
    }

    /** One load case at one step. */
    public record Kept(
            int step, Solution solution, @Nullable ErrorEstimate estimate) {}
}
