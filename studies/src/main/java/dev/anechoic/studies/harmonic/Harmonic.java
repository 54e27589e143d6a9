package dev.anechoic.studies.harmonic;

import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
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
import dev.anechoic.studies.internal.examination.Examination;
import dev.anechoic.studies.internal.examination.Gain;
import dev.anechoic.studies.internal.examination.Parts;
import dev.anechoic.studies.internal.output.CombinedResponses;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.output.Settings;
import dev.anechoic.studies.internal.sum.Summation;
import dev.anechoic.studies.internal.sweep.Responses;
import dev.anechoic.studies.internal.sweep.Sweeper;
import dev.anechoic.studies.internal.tuning.AdaptiveSweep;
import dev.anechoic.studies.internal.tuning.SteadyRun;
import dev.anechoic.studies.model.Model;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
        boolean errorEstimate,

        @Option(
                "For insertion losses: regions and boundaries to compare with and without, each with the one that replaces it, or none.")
        Map<String, String> without,

        @Option(value = "The kz of a section whose loads and fields vary as exp(i kz z).", unit = "rad/m") @Nullable
        Double wavenumber,

        @Option(
                "With z, the mesh is the section of a long body, and its point sources and probes are three-dimensional.")
        Invariance invariant)
        implements Analysis {

    /** A reduced sweep adds at most a tenth of a model's tolerance. */
    private static final double TOLERANCE_PER_SWEEP = 10;

    public Harmonic {
        Require.that(
                "wavenumber",
                wavenumber == null || invariant == Invariance.NONE,
                "cannot be given with 'invariant', which integrates over it");
        Require.that(
                "sweep_tolerance",
                sweepTolerance >= 1e-5 && sweepTolerance < 1,
                "must lie between 1e-5 and 1; for less, use 'sweep: direct'");
    }

    public Harmonic(
            Frequencies frequencies,
            Sweep sweep,
            double sweepTolerance,
            boolean errorEstimate,
            Map<String, String> without) {
        this(frequencies, sweep, sweepTolerance, errorEstimate, without, null, Invariance.NONE);
    }

    public Harmonic(Frequencies frequencies, Sweep sweep, double sweepTolerance, boolean errorEstimate) {
        this(frequencies, sweep, sweepTolerance, errorEstimate, Map.of());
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
        return Options.with(this, "sweep", route);
    }

    public Harmonic sweepTolerance(double tolerance) {
        return Options.with(this, "sweep_tolerance", tolerance);
    }

    public Harmonic errorEstimate(boolean wanted) {
        return Options.with(this, "error_estimate", wanted);
    }

    /** Takes the mesh as a section whose loads and fields vary as exp(i kz z), with kz in rad/m. */
    public Harmonic wavenumber(double kz) {
        return Options.with(this, "wavenumber", kz);
    }

    /** Takes the mesh as the section of a long body, whose point sources and probes are three-dimensional. */
    public Harmonic invariantAlongZ() {
        return Options.with(this, "invariant", Invariance.Z);
    }

    /** Has {@link #run} solve the model again with a group replaced by another, or by {@code none}, for the insertion loss. */
    public Harmonic without(String group, String replacement) {
        return Options.with(this, "without", Settings.and(without, group, replacement));
    }

    /** Solves the model and keeps every field in memory. For long sweeps of large models, use {@link #run}. */
    public HarmonicResult solve(Model model) {
        Log log = new Log();
        Responses responses = new Responses();
        steadyRun(model, Outputs.none()).solve(errorEstimate, responses, log);
        responses.worst().warnIfLarge(model, log);
        return new HarmonicResult(
                responses.all().stream()
                        .map(kept -> new Response(frequencies.values().get(kept.step()), kept.solution()))
                        .toList(),
                responses.figures(),
                responses.worst().estimate().orElse(null),
                log);
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        combined().run(model, outputs, recorder);
    }

    private CombinedResponses combined() {
        return new CombinedResponses(
                frequencies,
                without,
                (model, outputs, recorder) -> steadyRun(model, outputs).record(errorEstimate, recorder));
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = steadyRun(combined().first(model), outputs).first(log);
        new ResponseTables(problem, outputs);
        Examination.rehearseLoads(problem, frequencies.values());
        return Forecast.of(problem, model.solver());
    }

    private SteadyRun steadyRun(Model model, Outputs outputs) {
        return new SteadyRun(
                invariant == Invariance.Z
                        ? Summation.alongZ(model)
                        : wavenumber == null ? model : model.wavenumber(wavenumber),
                outputs,
                frequencies.values(),
                frequencies.band(),
                this::assemble,
                new AdaptiveSweep.Route() {
                    @Override
                    public boolean reduces(Sweeper sweeper) {
                        return sweep == Sweep.REDUCED || (sweep == Sweep.AUTO && sweeper.reductionPays());
                    }

                    @Override
                    public <R> void solve(Sweeper sweeper, boolean many, Sweeper.Listener<R> listener) {
                        boolean reduced = many && reduces(sweeper);
                        sweeper.problem().log().resolve("analysis.sweep", reduced ? "reduced" : "direct");
                        if (reduced) {
                            sweeper.solveReduced(
                                    Math.min(sweepTolerance, model.tolerance().orElse(1) / TOLERANCE_PER_SWEEP),
                                    listener);
                        } else {
                            sweeper.solveDirectly(listener);
                        }
                    }
                });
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

    /** The axis along which a model goes on for ever, if its sources do not. */
    public enum Invariance {
        NONE,
        Z
    }
}
