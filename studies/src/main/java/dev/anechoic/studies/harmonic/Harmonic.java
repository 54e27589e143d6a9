package dev.anechoic.studies.harmonic;

import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Resolution;
import dev.anechoic.studies.internal.output.FieldSampler;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.sweep.DirectSweep;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.List;

/** Solves Z(ω) u = f at each frequency, for every load case on one factorisation. */
@Plugin(name = "harmonic", summary = "The steady response at given frequencies.")
public record Harmonic(
        @Option(value = "The frequencies: a list, or from, to and count.", unit = "Hz", required = true)
        Frequencies frequencies)
        implements Analysis {
    public Harmonic() {
        this(Frequencies.of());
    }

    /** At some frequencies, in Hz. */
    public static Harmonic at(double... frequencies) {
        return over(Frequencies.of(frequencies));
    }

    public static Harmonic over(Frequencies frequencies) {
        return new Harmonic(frequencies);
    }

    /** Solves the model and keeps every field in memory. For long sweeps of large models, use {@link #run}. */
    public HarmonicResult solve(Model model) {
        Problem problem = assemble(model, new Log());
        Resolution.check(problem);
        List<Response> responses = new ArrayList<>();
        DirectSweep sweep = new DirectSweep(problem, model.solver());
        for (double frequency : frequencies.values()) {
            sweep.solve(frequency, solution -> responses.add(new Response(frequency, solution)));
        }
        return new HarmonicResult(problem, responses, sweep.residual());
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        Log log = recorder.log();
        Problem problem = assemble(model, log);
        ResponseTables tables = log.time("outputs", () -> new ResponseTables(problem, outputs));
        Resolution.check(problem);
        recorder.summary("unknowns", problem.reduction().freeCount());
        DirectSweep sweep = new DirectSweep(problem, model.solver());
        recorder.grownCells(problem.grownCells());
        int total = frequencies.values().size();
        for (int step = 0; step < total; step++) {
            if (!recorder.takes(step, total)) {
                continue;
            }
            double frequency = frequencies.values().get(step);
            sweep.solve(
                    frequency,
                    solution -> log.run("outputs", () -> {
                        tables.of(frequency, solution).forEach(recorder::rows);
                        if (outputs.field()) {
                            String series = problem.cases().size() == 1
                                    ? "field"
                                    : "field_" + solution.loadCase().name();
                            recorder.field(
                                    series,
                                    frequency,
                                    FieldSampler.of(problem.layout()).sample(solution));
                        }
                    }));
            recorder.summary("residual", sweep.residual());
            recorder.progress(step + 1, total);
        }
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = assemble(model, log);
        new ResponseTables(problem, outputs);
        return Forecast.of(problem, model.solver());
    }

    private Problem assemble(Model model, Log log) {
        Problem problem = model.assemble(frequencies.band(), log);
        if (problem.cases().isEmpty()) {
            throw new InputException("Nothing drives the model. Add a source, or a boundary with a prescribed value.")
                    .under("sources");
        }
        return problem;
    }
}
