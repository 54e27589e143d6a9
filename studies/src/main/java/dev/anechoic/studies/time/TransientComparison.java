package dev.anechoic.studies.time;

import dev.anechoic.boundaries.damped.KosloffLayer;
import dev.anechoic.boundaries.damped.RayleighLayer;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.output.Settings;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a transient study with each exterior that can be stepped in time, on one time step, and ranks their echoes at the probes against a much thicker layer's. */
@Plugin(
        name = "transient_comparison",
        summary = "The echo and the cost of every exterior treatment on one transient model.")
public record TransientComparison(
        @Option(value = "The options of the transient analysis.", required = true)
        Transient run,

        @Option("The treatments to try; by default several settings of each that works in time.")
        List<Exterior> treatments)
        implements Analysis {
    public TransientComparison() {
        this(new Transient(), List.of());
    }

    public static TransientComparison of(Transient analysis, Exterior... chosen) {
        return new TransientComparison(analysis, List.of(chosen));
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        require(model, outputs);
        Map<String, Object> leftOut = new LinkedHashMap<>();
        int cells = (int) Math.ceil(12.0 / model.space().order());
        Pml thick = Pml.defaults().polynomial(3, 1e-7);
        Transient plain = Options.with(Options.with(run, "without", Map.of()), "centred", true);
        List<Exterior> finest = List.of(thick.layers(3 * cells), thick.layers(2 * cells));
        Optional<Trial> best = trial(plain, model, outputs, finest.get(0), leftOut);
        if (best.isEmpty()) {
            Trial usual = trial(plain, model, outputs, KosloffLayer.defaults(), leftOut)
                    .orElseThrow(() -> InputException.of(
                            "No layer can serve this model as a reference. %s",
                            leftOut.values().iterator().next()));
            finest = List.of(
                    new KosloffLayer(null, 3 * usual.thickness(), null, null, 3, 1e-4),
                    new KosloffLayer(null, 2 * usual.thickness(), null, null, 3, 1e-4));
            best = trial(plain, model, outputs, finest.get(0), leftOut);
        }
        Trial reference = best.orElseThrow(
                () -> InputException.of("The reference layer does not fit this model. %s", leftOut.values()));
        Transient alike = plain.step(reference.step());
        double accuracy = trial(alike, model, outputs, finest.get(1), leftOut)
                .map(reference::echoOf)
                .orElse(Double.NaN);
        List<Exterior> tried = !treatments.isEmpty()
                ? treatments
                : List.of(
                        Pml.defaults().layers((cells + 1) / 2),
                        Pml.defaults(),
                        KosloffLayer.defaults(),
                        RayleighLayer.defaults(),
                        Sommerfeld.defaults());
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < tried.size(); i++) {
            trial(alike.centred(run.centred()), model, outputs, tried.get(i), leftOut)
                    .ifPresent(trials::add);
            recorder.progress(i + 1, tried.size());
        }
        trials.sort(Comparator.comparingDouble(reference::echoOf));
        Table table = Table.of("comparison", "treatment", "setting", "unknowns", "seconds", "memory_mb", "error");
        trials.forEach(trial -> table.add(
                Plugins.nameOf(trial.exterior),
                Settings.changesOf(trial.exterior).isEmpty() ? "default" : Settings.changesOf(trial.exterior),
                trial.summary("unknowns").intValue(),
                trial.seconds(),
                trial.summary("bytes").doubleValue() / 1e6,
                reference.echoOf(trial)));
        recorder.rows(table);
        recorder.summary(
                "ranking",
                trials.stream()
                        .map(trial -> Text.format(
                                "%s: echo %.1e, %d unknowns, %.2f s",
                                Settings.entryOf(trial.exterior),
                                reference.echoOf(trial),
                                trial.summary("unknowns").intValue(),
                                trial.seconds()))
                        .toList());
        recorder.summary("reference_accuracy", accuracy);
        recorder.summary(
                "reference_advice",
                Text.format(
                        "An echo is the largest difference at any probe from %s, over that quantity's peak. It differs by %.1e from a layer two thirds as thick.",
                        Settings.entryOf(reference.exterior), accuracy));
        recorder.summary("left_out", leftOut);
        recorder.summary("unknowns", reference.summary("unknowns"));
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        require(model, outputs);
        return run.check(model, outputs, log);
    }

    private static void require(Model model, Outputs outputs) {
        Require.that(
                "exterior",
                !model.exteriors().isEmpty()
                        && model.exteriors().values().stream()
                                .allMatch(exterior -> exterior.meshedRegion().isEmpty()),
                "must name an open boundary, with no meshed layer, for treatments to be compared on");
        Require.that("outputs", outputs.probes() != null, "needs probes, at which the echoes are measured");
    }

    private static Optional<Trial> trial(
            Transient analysis, Model model, Outputs outputs, Exterior exterior, Map<String, Object> leftOut) {
        try {
            return Optional.of(new Trial(
                    exterior,
                    Results.of(analysis, model.exteriors(model.exteriors().keySet(), exterior), outputs.field(false))));
        } catch (InputException | SolverException refusal) {
            leftOut.put(
                    Plugins.nameOf(exterior),
                    String.valueOf(refusal.getMessage()).replaceFirst(" These would work here.*", ""));
            return Optional.empty();
        }
    }

    /** One treatment, run. */
    private record Trial(Exterior exterior, Results results) {
        Number summary(String key) {
            return (Number) Objects.requireNonNull(results.summary().get(key));
        }

        double seconds() {
            return results.log().seconds().values().stream()
                    .mapToDouble(Double::doubleValue)
                    .sum();
        }

        double step() {
            return resolved("analysis.step");
        }

        double thickness() {
            return resolved(".thickness");
        }

        /** Each quantity is judged against its own peak over all the probes. */
        double echoOf(Trial other) {
            Table own = results.table("history");
            double[] expected = own.numbers("value");
            double[] found = other.results.table("history").numbers("value");
            Map<Object, List<Integer>> rows = IntStream.range(0, expected.length)
                    .boxed()
                    .collect(Collectors.groupingBy(i -> own.rows().get(i).get(1)));
            return rows.values().stream()
                    .mapToDouble(some -> some.stream()
                                    .mapToDouble(i -> Math.abs(found[i] - expected[i]))
                                    .max()
                                    .orElse(0)
                            / some.stream()
                                    .mapToDouble(i -> Math.abs(expected[i]))
                                    .max()
                                    .orElse(0))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
        }

        private double resolved(String ending) {
            return results.log().resolved().entrySet().stream()
                    .filter(entry -> entry.getKey().endsWith(ending))
                    .mapToDouble(entry -> ((Number) entry.getValue()).doubleValue())
                    .max()
                    .orElseThrow();
        }
    }
}
