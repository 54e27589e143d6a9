package dev.anechoic.studies.time;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Layout;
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
import dev.anechoic.studies.internal.estimate.Offers;
import dev.anechoic.studies.internal.examination.Examination;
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
        Layout layout = model.layout(recorder.log());
        Examination.ofLayout(layout, false, recorder.log());
        Band band = Transient.bandOf(model, layout);
        Transient plain = Options.with(Options.with(run, "without", Map.of()), "centred", true);
        Trial reference = null;
        double accuracy = Double.NaN;
        for (List<Exterior> pair : Offers.byTreatment(Exterior.Purpose.TRANSIENT_REFERENCE, layout, band)) {
            reference = trial(plain, model, outputs, pair.get(0), leftOut).orElse(null);
            if (reference != null) {
                plain = plain.step(reference.summary("step").doubleValue());
                accuracy = trial(plain, model, outputs, pair.get(1), leftOut)
                        .map(reference::echoOf)
                        .orElse(Double.NaN);
                break;
            }
        }
        if (reference == null) {
            throw InputException.of(
                    "No layer can serve this model as a reference. %s",
                    leftOut.values().iterator().next());
        }
        List<Exterior> tried = treatments.isEmpty() ? Offers.all(Exterior.Purpose.TRANSIENT, layout, band) : treatments;
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < tried.size(); i++) {
            trial(plain.centred(run.centred()), model, outputs, tried.get(i), leftOut)
                    .ifPresent(trials::add);
            recorder.progress(i + 1, tried.size());
        }
        record(trials, reference, accuracy, recorder);
        recorder.summary("left_out", leftOut);
        recorder.summary("unknowns", reference.summary("unknowns"));
    }

    private static void record(List<Trial> trials, Trial reference, double accuracy, Recorder recorder) {
        trials.sort(Comparator.comparingDouble(reference::echoOf));
        Table table = Table.of("comparison", "treatment", "setting", "unknowns", "seconds", "memory_mb", "error");
        trials.forEach(trial -> table.add(
                Plugins.nameOf(trial.exterior),
                Settings.changesOf(trial.exterior),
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
    }
}
