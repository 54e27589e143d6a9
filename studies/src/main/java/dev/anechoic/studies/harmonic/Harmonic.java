package dev.anechoic.studies.harmonic;

import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Resolution;
import dev.anechoic.studies.internal.estimate.Estimator;
import dev.anechoic.studies.internal.examination.Examination;
import dev.anechoic.studies.internal.examination.Gain;
import dev.anechoic.studies.internal.examination.Parts;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.sweep.Sweeper;
import dev.anechoic.studies.internal.tuning.Tuner;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.List;

/** Solves Z(ω) u = f at each frequency, for every load case on one factorisation. */
@Plugin(name = "harmonic", summary = "The steady response at given frequencies.")
public record Harmonic(
        @Option(value = "The frequencies: a list, or from, to and count.", unit = "Hz", required = true)
        Frequencies frequencies,

        @Option("Whether each frequency is factorised, or solved in a reduced basis; auto takes the quicker.")
        Sweep sweep,

        @Option("The relative error that a reduced sweep may add.")
        double sweepTolerance,

        @Option("Whether to estimate the error of the outputs.")
        boolean errorEstimate)
        implements Analysis {
    /** An estimated error above this is warned of. */
    private static final double LARGE_ERROR = 0.1;

    public Harmonic {
        Require.that(
                "sweep_tolerance",
                sweepTolerance >= 1e-5 && sweepTolerance < 1,
                "must lie between 1e-5 and 1; for less, use 'sweep: direct'");
    }

    public Harmonic() {
        this(Frequencies.of(), Sweep.AUTO, 1e-4, true);
    }

    /** At some frequencies, in Hz. */
    public static Harmonic at(double... frequencies) {
        return over(Frequencies.of(frequencies));
    }

    public static Harmonic over(Frequencies frequencies) {
        return Options.with(new Harmonic(), "frequencies", frequencies);
    }

    public Harmonic sweep(Sweep route) {
        return new Harmonic(frequencies, route, sweepTolerance, errorEstimate);
    }

    public Harmonic sweepTolerance(double tolerance) {
        return new Harmonic(frequencies, sweep, tolerance, errorEstimate);
    }

    public Harmonic errorEstimate(boolean wanted) {
        return new Harmonic(frequencies, sweep, sweepTolerance, wanted);
    }

    /** Solves the model and keeps every field in memory. For long sweeps of large models, use {@link #run}. */
    public HarmonicResult solve(Model model) {
        Log log = new Log();
        Model settled =
                Tuner.settle(model, frequencies.band(), Outputs.none(), log).model();
        Problem problem = assemble(settled, log);
        List<Response> responses = new ArrayList<>();
        Sweeper<Response> sweeper = carryOut(settled, problem, List.of(), false, new Sweeper.Listener<>() {
            @Override
            public Response read(int step, Solution solution) {
                return new Response(frequencies.values().get(step), solution);
            }

            @Override
            public void keep(int step, Response response) {
                responses.add(response);
            }
        });
        return new HarmonicResult(
                problem, responses, sweeper.residual(), sweeper.estimate().orElse(null));
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        Log log = recorder.log();
        Tuner.Settled settled = Tuner.settle(model, frequencies.band(), outputs, log);
        Problem problem = assemble(settled.model(), log);
        ResponseTables tables = log.time("outputs", () -> new ResponseTables(problem, outputs));
        recorder.summary("unknowns", problem.reduction().freeCount());
        recorder.grownCells(problem.grownCells());
        carryOut(
                settled.model(),
                problem,
                tables.probes(),
                outputs.farField() != null,
                new Recording(problem, frequencies.values(), tables, outputs.field(), settled.choice(), recorder));
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = assemble(Tuner.start(model, frequencies.band()), log);
        new ResponseTables(problem, outputs);
        Examination.rehearseLoads(problem, frequencies.values());
        return Forecast.of(problem, model.solver());
    }

    private <T> Sweeper<T> carryOut(
            Model model, Problem problem, List<Probe> probes, boolean farField, Sweeper.Listener<T> listener) {
        Resolution.check(problem);
        Estimator estimator = errorEstimate && Estimator.applies(problem)
                ? problem.log().time("estimate", () -> new Estimator(model, problem, probes, farField))
                : null;
        Sweeper<T> sweeper = new Sweeper<>(problem, model.solver(), frequencies.values(), estimator, listener);
        boolean reduced = sweep == Sweep.REDUCED || (sweep == Sweep.AUTO && sweeper.reductionPays());
        problem.log().resolve("analysis.sweep", reduced ? "reduced" : "direct");
        if (reduced) {
            sweeper.solveReduced(sweepTolerance);
        } else {
            sweeper.solveDirectly();
        }
        sweeper.estimate()
                .filter(estimate -> estimate.total() > LARGE_ERROR)
                .ifPresent(estimate -> problem.log()
                        .warn("The estimated error is %.0f%%. %s", 100 * estimate.total(), estimate.advice()));
        return sweeper;
    }

    private Problem assemble(Model model, Log log) {
        Problem problem = model.assemble(frequencies.band(), log);
        if (problem.cases().isEmpty()) {
            throw new InputException("Nothing drives the model. Add a source, or a boundary with a prescribed value.")
                    .under("sources");
        }
        Gain.report(problem, frequencies.values());
        new Parts(problem).warnOfUndriven();
        return problem;
    }

    /** How the frequencies are solved. */
    public enum Sweep {
        AUTO,
        DIRECT,
        REDUCED
    }
}
