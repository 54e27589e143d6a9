package dev.anechoic.studies.internal.sweep;

import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.estimate.Answer;
import dev.anechoic.studies.internal.estimate.CellErrors;
import dev.anechoic.studies.internal.estimate.Judgement;
import dev.anechoic.studies.internal.estimate.WorstError;
import dev.anechoic.studies.internal.output.FieldSampler;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.Superposition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands the tables and fields of each frequency to a recorder. */
public final class Recording implements Sweeper.Listener<Recording.Rows> {
    private final List<Double> frequencies;
    private final boolean withField;
    private final boolean adaptive;
    private final Recorder recorder;
    private final WorstError worst = new WorstError();

    /** @param adaptive whether fields also show the orders and the error, and wait until their answer is accepted */
    public Recording(List<Double> frequencies, boolean withField, boolean adaptive, Recorder recorder) {
        this.frequencies = frequencies;
        this.withField = withField;
        this.adaptive = adaptive;
        this.recorder = recorder;
    }

    public WorstError worst() {
        return worst;
    }

    @Override
    public boolean wants(int step) {
        return recorder.takes(step, frequencies.size());
    }

    @Override
    public Rows read(int step, Answer answer, @Nullable Judgement judgement) {
        Solution solution = answer.solution();
        Problem problem = solution.problem();
        String name = solution.loadCase().name();
        return problem.log().time("outputs", () -> {
            List<Table> tables = new ArrayList<>();
            answer.tables()
                    .of(frequencies.get(step), answer.reading())
                    .forEach(table -> tables.add(Judgement.withErrors(table, judgement)));
            ErrorEstimate estimate = judgement == null ? null : judgement.estimate();
            if (estimate != null) {
                tables.add(
                        Table.of("errors", "frequency", "case", "estimate", "discretisation", "exterior", "geometry"));
                tables.get(tables.size() - 1)
                        .add(
                                frequencies.get(step),
                                name,
                                estimate.total(),
                                estimate.discretisation(),
                                estimate.exterior(),
                                estimate.geometry());
            }
            return new Rows(
                    problem,
                    problem.cases().size() == 1 ? "field" : "field_" + name,
                    tables,
                    withField ? field(answer.reading(), judgement) : null,
                    estimate);
        });
    }

    private Supplier<SampledField> field(OutputContext reading, @Nullable Judgement judgement) {
        Solution solution = reading.solution();
        Layout layout = solution.problem().layout();
        if (!adaptive) {
            SampledField field = reading.field();
            return () -> field;
        }
        if (reading instanceof Superposition) {
            return reading::field;
        }
        Optional<double[]> surplus = Optional.ofNullable(judgement)
                .map(Judgement::richer)
                .flatMap(richer -> CellErrors.surplus(richer, solution.problem()));
        return () -> {
            FieldSampler sampler = FieldSampler.of(layout);
            SampledField field = sampler.sample(solution);
            List<SampledField.Values> arrays = new ArrayList<>(field.arrays());
            arrays.add(sampler.ofCells(
                    "order", cell -> layout.space().element(cell).basis().order()));
            surplus.ifPresent(shares -> arrays.add(sampler.ofCells("cell_error", cell -> Math.sqrt(shares[cell]))));
            return new SampledField(field.mesh(), arrays);
        };
    }

    @Override
    public void keep(int step, Rows rows) {
        worst.add(rows.estimate);
        recorder.log().run("outputs", () -> {
            recorder.grownCells(rows.problem.grownCells());
            rows.tables.forEach(recorder::rows);
            if (rows.field != null) {
                recorder.field(rows.series, frequencies.get(step), rows.field.get());
            }
        });
    }

    @Override
    public void finished(int step, Map<String, Object> figures) {
        figures.forEach(recorder::summary);
        worst.summarise(recorder, !figures.containsKey("tolerance_met"));
        recorder.progress(step + 1, frequencies.size());
    }

    /** The results of one case at one frequency. */
    public record Rows(
            Problem problem,
            String series,
            List<Table> tables,
            @Nullable Supplier<SampledField> field,
            @Nullable ErrorEstimate estimate) {}
}
