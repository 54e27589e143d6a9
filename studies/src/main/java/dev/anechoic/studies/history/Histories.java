package dev.anechoic.studies.history;

import dev.anechoic.fem.model.Load;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.fem.model.TimedLoad;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.output.ModeShapeWriter;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.spectrum.Transcendental;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.complex.Complex;

/** What both kinds of history need: the checks of a model, its loads by signal, and the table. */
final class Histories {
    static final String DERIVATIVE =
            "What the probes give: 0 for their quantities, 1 for the rates of those, and 2 for their accelerations.";
    static final String INITIAL = "The values at the start, by quantity: ux to rz, or pressure.";
    static final String INITIAL_RATE = "Their rates of change at the start.";

    private Histories() {}

    static List<Probe> probes(Problem problem, SparseSolver solver, Outputs outputs, String analysis, double end) {
        new ModeShapeWriter(problem.layout(), outputs, analysis);
        List<Probe> probes = Probe.all(problem.layout(), outputs.probes());
        if (probes.isEmpty()) {
            throw InputException.of("'%s' needs probes to give histories at.", analysis)
                    .under("outputs", "probes");
        }
        if (!new Transcendental(problem, solver).isViscous(() -> 2 * Math.PI / end)) {
            throw InputException.of(
                            "'%s' needs a closed, symmetric model whose damping is viscous. Remove loss factors, fractional terms, fluid coupling and exteriors, or use 'harmonic'.",
                            analysis)
                    .under("analysis");
        }
        return probes;
    }

    /** The loads that follow each signal. Those that are real in time are real at the rate of growth 2π / end, as at any other. */
    static Map<Signal, LoadCase> drives(Problem problem, InitialConditions start, double end) {
        Require.that("sources", problem.cases().size() <= 1, "must all be in one case in a history");
        Map<Optional<Signal>, List<Load>> bySignal = new LinkedHashMap<>();
        for (LoadCase loadCase : problem.cases()) {
            Require.that("sources", loadCase.waves().isEmpty(), "cannot hold incident waves in this analysis");
            bySignal.putAll(TimedLoad.bySignal(loadCase.loads()));
        }
        Map<Signal, LoadCase> drives = new LinkedHashMap<>();
        bySignal.forEach((signal, loads) -> {
            LoadCase loadCase = new LoadCase(LoadCase.DEFAULT, loads, List.of(), List.of());
            DenseMatrix forces =
                    problem.excite(loadCase, new Complex(0, 2 * Math.PI / end)).rightHandSide();
            Require.that(
                    "sources",
                    forces.minus(forces.conjugate()).norm() <= 1e-12 * forces.norm(),
                    "and boundary values must be real in a history");
            Require.that(
                    "sources",
                    signal.isPresent() || forces.norm() == 0,
                    "and boundary values each need a 'signal' in a history, such as signal: {type: sine, frequency: 50}");
            signal.ifPresent(given -> drives.put(given, loadCase));
        });
        if (drives.isEmpty() && start.isAtRest()) {
            throw new InputException("Nothing drives the model. Add a source with a signal, or an initial state.")
                    .under("sources");
        }
        return drives;
    }

    static Table table(List<Probe> probes, double time, IntToDoubleFunction value) {
        Table table = Table.of("history", "time", "quantity", "x", "y", "z", "value");
        for (int i = 0; i < probes.size(); i++) {

            table.add(time, probes.get(i).quantity().name(), probes.get(i).point(), value.applyAsDouble(i));
        }
        return table;
    }
}
