package dev.anechoic.studies.comparison;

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
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.internal.examination.Examination;
import dev.anechoic.studies.internal.output.Settings;
import dev.anechoic.studies.internal.tuning.Adaptation;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a model with every exterior treatment that serves it, each over its ladder of settings. It records the table
 * {@code comparison}, most accurate first, and in the summary the reference, the ranking and what was left out.
 */
@Plugin(name = "comparison", summary = "The error and the cost of every exterior treatment on one model.")
public record Comparison(
        @Option(
                value = "The frequencies; of more than three, the first, the middle and the last.",
                unit = "Hz",
                required = true)
        Frequencies frequencies,

        @Option("An exact solution to measure against; without one, the best-confirmed run serves.") @Nullable
        ExactSolution exact,

        @Option("The treatments to try, with any options that their ladders keep; by default all.")
        List<Exterior> treatments,

        @Option("The open boundaries whose treatment is swapped; by default all.")
        List<String> boundaries,

        @Option("The error for which the ranking gives each treatment's cheapest setting.")
        double target)
        implements Analysis {
    /** A ladder is left once two settings agree this closely. */
    private static final double CONVERGED = 1e-8;

    public Comparison {
        Require.positive("target", target);
    }

    public Comparison() {
        this(Frequencies.of(), null, List.of(), List.of(), 1e-3);
    }

    public static Comparison at(double... frequencies) {
        return Options.with(new Comparison(), "frequencies", Frequencies.of(frequencies));
    }

    public Comparison against(ExactSolution solution) {
        return new Comparison(frequencies, solution, treatments, boundaries, target);
    }

    public Comparison of(Exterior... chosen) {
        return new Comparison(frequencies, exact, List.of(chosen), boundaries, target);
    }

    public Comparison boundaries(List<String> values) {
        return Options.with(this, "boundaries", values);
    }

    public Comparison target(double given) {
        return Options.with(this, "target", given);
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        Model ordered = Adaptation.atOneOrder(model, frequencies.band());
        Examination.ofLayout(ordered.layout(recorder.log()), false, recorder.log());
        Runner runner = new Runner(ordered, sampled(), swapped(model), exact);
        Map<String, List<Run>> ladders = new LinkedHashMap<>();
        Map<String, Object> leftOut = new LinkedHashMap<>();
        Map<String, List<Exterior>> settings = settings(model);
        for (Map.Entry<String, List<Exterior>> entry : settings.entrySet()) {
            List<Run> ladder =
                    climb(runner, entry.getValue(), recorder.log(), reason -> leftOut.put(entry.getKey(), reason));
            if (!ladder.isEmpty()) {
                ladders.put(entry.getKey(), ladder);
            }
            recorder.progress(List.copyOf(settings.keySet()).indexOf(entry.getKey()) + 1, settings.size());
        }
        if (ladders.isEmpty()) {
            throw InputException.of(
                    "No treatment can solve this model. %s",
                    leftOut.values().stream().findFirst().orElse(""));
        }
        passOnWarnings(ladders.values(), recorder.log());
        Reference reference = exact == null ? Reference.among(ladders.values(), ordered.space()) : null;
        if (reference != null && !Double.isNaN(reference.accuracy())) {
            recorder.summary("reference_accuracy", reference.accuracy());
        }
        recorder.summary(
                "reference_advice",
                reference != null
                        ? reference.description()
                        : "Errors are measured against the exact solution, so they include the mesh's own.");
        recorder.summary("left_out", leftOut);
        rank(ladders, reference, runner, recorder);
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        swapped(model);
        settings(model);
        return Harmonic.over(frequencies).check(model, outputs, log);
    }

    /** What all the treatments' best runs warn of lies in the model. The rest is about one treatment, whose error the ranking gives. */
    private static void passOnWarnings(Collection<List<Run>> ladders, Log log) {
        List<List<String>> said = ladders.stream()
                .map(ladder -> ladder.get(ladder.size() - 1).warnings())
                .toList();
        for (String warning : said.stream().flatMap(List::stream).toList()) {
            if (said.stream().allMatch(own -> own.contains(warning))) {
                log.warn("%s", warning);
            } else {
                log.note("%s", warning);
            }
        }
    }

    private void rank(Map<String, List<Run>> ladders, @Nullable Reference reference, Runner runner, Recorder recorder) {
        Map<Run, Double> errors = new IdentityHashMap<>();
        List<Run> runs = ladders.values().stream().flatMap(List::stream).toList();
        double floor = reference == null || Double.isNaN(reference.accuracy()) ? 0 : reference.accuracy();
        // No run can be shown to be better than the reference is known to be.
        runs.forEach(run -> errors.put(
                run,
                reference == null
                        ? run.distanceTo(runner.exactValues())
                        : Math.max(floor, run.distanceTo(reference.run().values()))));
        ToDoubleFunction<Run> error = run -> Objects.requireNonNull(errors.get(run));
        Table table = Table.of("comparison", "treatment", "setting", "unknowns", "seconds", "memory_mb", "error");
        runs.stream()
                .sorted(Comparator.comparingDouble(error))
                .forEach(run -> table.add(
                        run.treatment(),
                        Settings.changesOf(run.exterior()),
                        run.unknowns(),
                        run.seconds(),
                        run.bytes() / 1e6,
                        error.applyAsDouble(run)));
        recorder.rows(table);
        // Those that meet the target rank by their memory, which unlike a time is the same in every run.
        Comparator<Run> merit = Comparator.<Run>comparingDouble(run -> Math.max(target, error.applyAsDouble(run)))
                .thenComparingLong(Run::bytes);
        recorder.summary(
                "ranking",
                ladders.values().stream()
                        .map(ladder -> Collections.min(ladder, merit))
                        .sorted(merit)
                        .map(run -> Text.format(
                                "%s: error %.1e, %d unknowns, %.2f s, %.1f MB",
                                Settings.entryOf(run.exterior()),
                                error.applyAsDouble(run),
                                run.unknowns(),
                                run.seconds(),
                                run.bytes() / 1e6))
                        .toList());
        recorder.summary("unknowns", runs.stream().mapToInt(Run::unknowns).max().orElseThrow());
    }

    private static List<Run> climb(Runner runner, List<Exterior> rungs, Log log, Consumer<String> refusals) {
        List<Run> ladder = new ArrayList<>();
        String refusal = "";
        for (Exterior rung : rungs) {
            try {
                Run run = runner.run(rung);
                // A first run that is short has timed the compiler more than the method.
                ladder.add(ladder.isEmpty() && run.seconds() < 2 ? runner.run(rung) : run);
            } catch (InputException | SolverException e) {
                if (e instanceof InputException input && input.place().contains("exact")) {
                    throw input.under("analysis");
                }
                refusal = String.valueOf(e.getMessage()).replaceFirst(" These would work here.*", "");
                if (!ladder.isEmpty()) {
                    log.note("%s was left out. %s", Settings.entryOf(rung), refusal);
                    break;
                }
            }
            int count = ladder.size();
            if (count > 2
                    && ladder.get(count - 2).distanceTo(ladder.get(count - 1).values()) < CONVERGED) {
                break;
            }
        }
        if (ladder.isEmpty()) {
            refusals.accept(refusal);
        }
        return ladder;
    }

    /** The ladder of each treatment. That of the model's own starts from its own options, and includes them. */
    private Map<String, List<Exterior>> settings(Model model) {
        Map<String, Exterior> known = treatments.isEmpty() ? Plugins.all(Exterior.class) : new LinkedHashMap<>();
        treatments.forEach(treatment -> known.put(Plugins.nameOf(treatment), treatment));
        Exterior own =
                Objects.requireNonNull(model.exteriors().get(swapped(model).get(0)));
        if (treatments.isEmpty()) {
            known.put(Plugins.nameOf(own), own);
        }
        Map<String, List<Exterior>> ladders = new LinkedHashMap<>();
        known.forEach((name, exterior) -> {
            List<Exterior> rungs = exterior.ladder();
            if (!rungs.isEmpty() && exterior.radiates() == own.radiates()) {
                ladders.put(
                        name,
                        exterior.equals(own) && !rungs.contains(own)
                                ? Stream.concat(Stream.of(own), rungs.stream()).toList()
                                : rungs);
            }
        });
        return ladders;
    }

    private List<String> swapped(Model model) {
        if (model.exteriors().isEmpty()) {
            throw new InputException(
                            "The model has no exterior to compare. Name its open boundary, with any treatment.")
                    .under("exterior");
        }
        Require.among("open boundary", boundaries, model.exteriors().keySet(), "analysis", "boundaries");
        return boundaries.isEmpty() ? List.copyOf(model.exteriors().keySet()) : boundaries;
    }

    private Frequencies sampled() {
        List<Double> all = frequencies.values();
        return all.size() <= 3
                ? frequencies
                : Frequencies.of(all.get(0), all.get(all.size() / 2), all.get(all.size() - 1));
    }
}
