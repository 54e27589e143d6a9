package dev.anechoic.studies.harmonic;

import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.output.FieldSampler;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.sweep.Sweeper;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hands the tables and fields of each frequency to a recorder. */
record Recording(
        Problem problem,
        List<Double> frequencies,
        ResponseTables tables,
        boolean withField,
        @Nullable String choice,
        Recorder recorder)
        implements Sweeper.Listener<Recording.Rows> {
    @Override
    public boolean wants(int step) {
        return recorder.takes(step, frequencies.size());
    }

    @Override
    public Rows read(int step, Solution solution) {
        return problem.log()
                .time(
                        "outputs",
                        () -> new Rows(
                                solution.loadCase().name(),
                                tables.of(frequencies.get(step), solution),
                                withField ? FieldSampler.of(problem.layout()).sample(solution) : null));
    }

    @Override
    public void keep(int step, Rows rows) {
        problem.log().run("outputs", () -> {
            rows.tables.forEach(recorder::rows);
            if (rows.field != null) {
                recorder.field(
                        problem.cases().size() == 1 ? "field" : "field_" + rows.caseName,
                        frequencies.get(step),
                        rows.field);
            }
        });
    }

    @Override
    public void finished(int step, Sweeper<Rows> sweeper) {
        recorder.summary("residual", sweeper.residual());
        Map<String, Object> reduction = sweeper.reduction();
        if (!reduction.isEmpty()) {
            recorder.summary("reduction", reduction);
        }
        sweeper.estimate().ifPresent(estimate -> {
            recorder.summary(
                    "error_estimate", Math.hypot(estimate.total(), (double) reduction.getOrDefault("error", 0.0)));
            recorder.summary("error_exterior", estimate.exterior());
            recorder.summary("error_discretisation", estimate.discretisation());
            recorder.summary("error_advice", estimate.advice());
        });
        if (choice != null) {
            recorder.summary("choice_advice", choice);
        }
        recorder.progress(step + 1, frequencies.size());
    }

    /** The results of one case at one frequency. */
    record Rows(
            String caseName, List<Table> tables, @Nullable SampledField field) {}
}
