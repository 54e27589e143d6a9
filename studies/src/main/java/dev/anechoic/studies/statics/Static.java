package dev.anechoic.studies.statics;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.internal.examination.Examination;
import dev.anechoic.studies.internal.examination.Parts;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.sweep.Responses;
import dev.anechoic.studies.internal.tuning.SteadyRun;
import dev.anechoic.studies.model.Model;
import java.util.List;

/** Solves K u = f for every load case. */
@Plugin(name = "static", summary = "The response of a structure to steady loads.")
public record Static(
        @Option("Whether to estimate the error of the outputs.")
        boolean errorEstimate) implements Analysis {
    public Static() {
        this(true);
    }

    public static Static defaults() {
        return new Static();
    }

    /** Whether {@link #run} estimates the error. */
    public Static errorEstimate(boolean wanted) {
        return new Static(wanted);
    }

    /** The response to each load case, in the order that they were named. */
    public List<Response> solve(Model model) {
        Responses responses = new Responses();
        held(() -> steadyRun(model, Outputs.none()).solve(false, responses, new Log()));
        return responses.all().stream()
                .map(kept -> new Response(0, kept.solution()))
                .toList();
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        held(() -> steadyRun(model, outputs).record(errorEstimate, recorder));
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = steadyRun(model, outputs).first(log);
        new ResponseTables(problem, outputs);
        Examination.rehearseLoads(problem);
        return Forecast.of(problem, model.solver());
    }

    private static SteadyRun steadyRun(Model model, Outputs outputs) {
        outputs.reactions(new String[0]).requireNoneOfSound("static");
        if (outputs.farField() != null) {
            throw new InputException("A static analysis has no far field. Remove it.").under("outputs", "far_field");
        }
        return new SteadyRun(model, outputs, List.of(0.0), Band.NONE, Static::assemble, SteadyRun.DIRECT);
    }

    private static void held(Runnable work) {
        try {
            work.run();
        } catch (SolverException singular) {
            throw new InputException(
                            "The stiffness is singular: some part of the model can move freely. Hold it with 'fixed', 'symmetry' or 'spring' boundaries.",
                            singular)
                    .under("boundaries");
        }
    }

    private static Problem assemble(Model model, Log log) {
        Problem problem = model.assemble(Band.NONE, log);
        if (problem.cases().isEmpty()) {
            throw new InputException("Nothing loads the model. Add a force, a traction or a displacement.")
                    .under("sources");
        }
        Parts parts = new Parts(problem);
        parts.requireHeld();
        parts.warnOfUndriven();
        return problem;
    }
}
