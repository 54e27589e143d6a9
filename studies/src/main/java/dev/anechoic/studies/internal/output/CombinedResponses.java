package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.IncoherentSource;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.FieldPlane;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The results that take several responses: sums over the waves of a diffuse field, insertion losses, and means over bands.
 * They come from the tables of plain runs. A band is one step, so a run resumes, or is shared out, band by band.
 */
public final class CombinedResponses {
    /** What a boundary is replaced by, to take it away. */
    private static final String NOTHING = "none";

    private final Frequencies frequencies;
    private final Map<String, String> without;
    private final PlainRun plain;

    /** @param without the groups to compare with and without, each with what replaces it */
    public CombinedResponses(Frequencies frequencies, Map<String, String> without, PlainRun plain) {
        this.frequencies = frequencies;
        this.without = without;
        this.plain = plain;
    }

    /** The first model that a run would solve, with the study's faults refused. */
    public Model first(Model model) {
        variants(baseline(model));
        return variants(model).get(0);
    }

    public void run(Model model, Outputs asked, Recorder recorder) {
        Set<String> incoherent = incoherentCases(model);
        Outputs outputs = settled(asked, model, incoherent, recorder.log());
        if (incoherent.isEmpty() && without.isEmpty() && frequencies.bands().isEmpty()) {
            plain.run(model, outputs, recorder);
            return;
        }
        int steps = frequencies.bands().isEmpty()
                ? frequencies.values().size()
                : frequencies.bands().size();
        int width = frequencies.values().size() / steps;
        IntPredicate wanted = index -> recorder.takes(index / width, steps);
        Map<Integer, List<Table>> before = new HashMap<>();
        if (!without.isEmpty()) {
            recorder.log().progress("Solving the model without %s...", String.join(" and ", without.keySet()));
            solve(
                    baseline(model),
                    Options.with(
                            Options.with(outputs.field(false).radiation(List.of()), "plane", null), "far_field", null),
                    recorder,
                    false,
                    wanted,
                    before::put);
        }
        List<List<Table>> band = new ArrayList<>();
        solve(model, outputs, recorder, true, wanted, (index, tables) -> {
            tables.forEach(recorder::rows);
            record(
                    new Energies()
                            .add(tables)
                            .insertionLoss(
                                    frequencies.values().get(index),
                                    new Energies().add(before.getOrDefault(index, List.of()))),
                    recorder);
            band.add(tables);
            if ((index + 1) % width == 0) {
                if (!frequencies.bands().isEmpty()) {
                    Energies with = new Energies();
                    Energies bare = new Energies();
                    band.forEach(with::add);
                    IntStream.rangeClosed(index + 1 - width, index)
                            .forEach(each -> bare.add(before.getOrDefault(each, List.of())));
                    record(with.inBand(frequencies.bands().get(index / width), bare), recorder);
                }
                band.clear();
                recorder.progress(index / width + 1, steps);
            }
        });
    }

    private static void record(Table table, Recorder recorder) {
        if (!table.rows().isEmpty()) {
            recorder.rows(table);
        }
    }

    private Outputs settled(Outputs asked, Model model, Set<String> incoherent, Log log) {
        FieldPlane plane = asked.plane() == null
                        && asked.field()
                        && incoherent.isEmpty()
                        && model.sources().size() <= 1
                ? PlaneProbes.unasked(model).orElse(null)
                : asked.plane();
        if (asked.field() && !incoherent.isEmpty()) {
            log.note("The waves of a diffuse field have no one field, so none is written.");
        }
        Outputs outputs = asked.field(asked.field() && incoherent.isEmpty());
        return plane == null ? outputs : outputs.plane(plane.among(frequencies.values()));
    }

    /** Hands on the tables of each frequency, in order, with the waves of each incoherent source summed. */
    private void solve(
            Model model,
            Outputs outputs,
            Recorder recorder,
            boolean main,
            IntPredicate wanted,
            BiConsumer<Integer, List<Table>> receiver) {
        IncoherentSum sum = new IncoherentSum(incoherentCases(model));
        List<Model> variants = variants(model);
        if (variants.size() == 1) {
            plain.run(
                    variants.get(0),
                    outputs,
                    new StepRecorder(
                            recorder, main, wanted, (index, tables) -> receiver.accept(index, sum.of(tables))));
            return;
        }
        Map<Integer, List<Table>> all = new TreeMap<>();
        List<Map<String, Object>> summaries = new ArrayList<>();
        for (Model variant : variants) {
            recorder.log().progress("Wave %d of %d", summaries.size() + 1, variants.size());
            StepRecorder own = new StepRecorder(
                    recorder,
                    false,
                    wanted,
                    (index, tables) -> all.computeIfAbsent(index, unused -> new ArrayList<>())
                            .addAll(tables));
            plain.run(variant, outputs, own);
            summaries.add(own.summary());
        }
        if (main) {
            Collections.max(summaries, Comparator.comparingDouble(own ->
                            (double) own.getOrDefault("error_estimate", 0.0)))
                    .forEach(recorder::summary);
        }
        all.forEach((index, tables) -> receiver.accept(index, sum.of(tables)));
    }

    /** The model itself, or one for each wave that needs sides of its own. */
    private List<Model> variants(Model model) {
        for (int i = 0; i < model.sources().size(); i++) {
            Model.CaseSource entry = model.sources().get(i);
            if (entry.source() instanceof IncoherentSource source) {
                try {
                    List<IncoherentSource.Wave> waves = source.waves(model.layout(new Log()), frequencies.band());
                    boolean apart = !waves.get(0).sides().isEmpty();
                    requireAlone(model, entry, apart);
                    if (apart) {
                        return IntStream.range(0, waves.size())
                                .mapToObj(wave ->
                                        under(model, waves.get(wave), IncoherentSource.caseOf(entry.caseName(), wave)))
                                .toList();
                    }
                } catch (InputException e) {
                    throw e.place().size() > 1 ? e : e.under("sources", Integer.toString(i));
                }
            }
        }
        return List.of(model);
    }

    private static Model under(Model model, IncoherentSource.Wave wave, String caseName) {
        Model variant = model.withoutSources().source(wave.source(), caseName);
        for (Map.Entry<String, BoundaryCondition> side : wave.sides().entrySet()) {
            variant = variant.boundary(side.getKey(), side.getValue());
        }
        return variant;
    }

    /** A load that acted with each wave would be counted many times. */
    private void requireAlone(Model model, Model.CaseSource entry, boolean inModel) {
        if (model.sources().stream()
                                .filter(other -> inModel || other.caseName().equals(entry.caseName()))
                                .count()
                        > 1
                || model.withoutSources().assemble(frequencies.band(), new Log()).cases().stream()
                        .anyMatch(loadCase -> inModel
                                || List.of(LoadCase.DEFAULT, entry.caseName()).contains(loadCase.name()))) {
            throw new InputException(
                    inModel
                            ? "Between periodic sides, a diffuse field must be the only load. Put the others in a study of their own."
                            : "A diffuse field must be the only load of its case. Give each other source, and each boundary that drives the model, a 'case' of its own.");
        }
    }

    private static Set<String> incoherentCases(Model model) {
        return model.sources().stream()
                .filter(entry -> entry.source() instanceof IncoherentSource)
                .map(Model.CaseSource::caseName)
                .collect(Collectors.toSet());
    }

    private Model baseline(Model model) {
        Model bare = model;
        for (Map.Entry<String, String> entry : without.entrySet()) {
            String group = entry.getKey();
            Require.among(
                    "region or boundary",
                    List.of(group),
                    Stream.concat(model.regions().keySet().stream(), model.boundaries().keySet().stream())
                            .toList(),
                    "without");
            if (entry.getValue().equals(NOTHING)) {
                bare = bare.without(group);
            } else if (model.regions().containsKey(group)) {
                bare = bare.region(group, Require.entry("region", entry.getValue(), model.regions(), "without", group));
            } else {
                BoundaryCondition other = model.boundaries().get(entry.getValue());
                if (other == null) {
                    throw InputException.of(
                                    "'%s' is no boundary of the model. Replace '%s' by another boundary's condition, or by 'none'.",
                                    entry.getValue(), group)
                            .under("without", group);
                }
                bare = bare.boundary(group, other);
            }
        }
        return bare;
    }

    /** Solves a model at the frequencies, a step for each. */
    @FunctionalInterface
    public interface PlainRun {
        void run(Model model, Outputs outputs, Recorder recorder);
    }
}
