package dev.anechoic.studies.statics;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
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
import dev.anechoic.studies.internal.output.FieldSampler;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.complex.Complex;

/** Solves K u = f for every load case. */
@Plugin(name = "static", summary = "The response of a structure to steady loads.")
public record Static() implements Analysis {
    public static Static defaults() {
        return new Static();
    }

    /** The response to each load case, in the order that they were named. */
    public List<Response> solve(Model model) {
        List<Response> responses = new ArrayList<>();
        solve(assemble(model, new Log()), model, solution -> responses.add(new Response(0, solution)));
        return responses;
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        Problem problem = assemble(model, recorder.log());
        ResponseTables tables = tables(problem, outputs);
        recorder.summary("unknowns", problem.reduction().freeCount());
        recorder.summary("residual", solve(problem, model, solution -> {
            tables.of(0, solution).forEach(recorder::rows);
            if (outputs.field()) {
                recorder.field(
                        problem.cases().size() == 1
                                ? "field"
                                : "field_" + solution.loadCase().name(),
                        0,
                        FieldSampler.of(problem.layout()).sample(solution));
            }
        }));
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = assemble(model, log);
        tables(problem, outputs);
        Examination.rehearseLoads(problem);
        return Forecast.of(problem, model.solver());
    }

    private static ResponseTables tables(Problem problem, Outputs outputs) {
        if (outputs.farField() != null) {
            throw new InputException("A static analysis has no far field. Remove it.").under("outputs", "far_field");
        }
        return new ResponseTables(problem, outputs);
    }

    private static double solve(Problem problem, Model model, Consumer<Solution> receiver) {
        FrequencySystem system = new FrequencySystem(problem, model.solver());
        try (FrequencySystem.Factorised factors = system.factorise(Complex.ZERO)) {
            factors.solveAll(block -> block.forEach(receiver));
        } catch (SolverException singular) {
            throw new InputException(
                            "The stiffness is singular: some part of the model can move freely. Hold it with 'fixed', 'symmetry' or 'spring' boundaries.",
                            singular)
                    .under("boundaries");
        }
        return system.residual();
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
