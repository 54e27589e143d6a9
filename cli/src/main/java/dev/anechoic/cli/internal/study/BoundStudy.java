package dev.anechoic.cli.internal.study;

import dev.anechoic.cli.internal.binding.Described;
import dev.anechoic.cli.internal.binding.Range;
import dev.anechoic.cli.internal.binding.RecordType;
import dev.anechoic.cli.internal.binding.Scope;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.cli.internal.tree.Overrides;
import dev.anechoic.cli.internal.tree.YamlReader;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.comparison.Comparison;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.time.Transient;
import dev.anechoic.studies.time.TransientComparison;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study's document with the options read from it.
 *
 * @param swept the values that its sweep has set, by parameter or key path
 */
public record BoundStudy(Node document, Path folder, Scope scope, StudyFile file, Map<String, Object> swept) {
    private static final int MOST_RUNS = 10_000;

    /** Reads a study, with {@code key.path=value} settings applied in turn. */
    public static BoundStudy read(Path file, List<String> settings) {
        return read(file, settings, null);
    }

    /** The same with the folder from which its paths start, if that is not its own. */
    public static BoundStudy read(Path file, List<String> settings, @Nullable Path base) {
        if (Files.isDirectory(file) && Files.exists(file.resolve("study.yaml"))) {
            return read(file.resolve("study.yaml"), settings, base);
        }
        Node document = YamlReader.read(file);
        if (!document.isMap()) {
            throw InputException.of(
                    "%s is not a study. A study is a mapping with the keys mesh, regions and analysis; 'anechoic init' writes one.",
                    file);
        }
        document = document.without("$schema").from(file.toString());
        Set<String> declared = Objects.requireNonNullElse(document.get("parameters"), Node.empty(""))
                .entries()
                .keySet();
        for (String setting : settings) {
            document = Overrides.apply(document, setting);
        }
        Path own = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        BoundStudy study = bind(document, base == null ? own : base, Map.of());
        // A parameter that a setting adds and that nothing reads is a misspelling of one.
        for (String name : study.scope.parameters().unused()) {
            if (!declared.contains(name)) {
                throw document.locate(
                        InputException.unknown("parameter", name, declared).under("parameters", name));
            }
        }
        return study;
    }

    private static BoundStudy bind(Node document, Path folder, Map<String, Object> swept) {
        try {
            Scope scope = new Scope(folder, document);
            return new BoundStudy(
                    document, folder, scope, (StudyFile) new RecordType(StudyFile.class).read(document, scope), swept);
        } catch (InputException e) {
            throw document.locate(e);
        }
    }

    public Analysis analysis() {
        return Objects.requireNonNull(file.analysis());
    }

    /** The model, with warnings of what the study's text and tables leave in doubt. */
    public Model model(Log log) {
        scope.doubts().forEach(doubt -> log.warn("%s", doubt));
        for (String name : scope.parameters().unused()) {
            if (swept.containsKey(name)) {
                log.warn(
                        "The sweep sets the parameter '%s', but nothing in the model uses it, so its runs are equal. Use it in a value; a .geo file takes it as mesh: {file: ..., parameters: {%s: %s}}.",
                        name, name, name);
            } else if (swept.isEmpty() && !isMentioned(name, document)) {
                log.warn(
                        "Nothing uses the parameter '%s'. Use it in a value, or remove it; a .geo file takes it as mesh: {file: ..., parameters: {%s: %s}}.",
                        name, name, name);
            }
        }
        return located(() -> file.model(log));
    }

    /** Whether any value names a parameter. Expectations, comparisons and materials are read only when they are needed. */
    private static boolean isMentioned(String name, Node node) {
        return node.isScalar()
                ? Pattern.compile("(?<![\\p{L}_])" + name + "(?![\\p{L}\\d_])")
                        .matcher(node.text())
                        .find()
                : Stream.concat(node.items().stream(), node.entries().values().stream())
                        .anyMatch(inner -> isMentioned(name, inner));
    }

    /** The study with a comparison in place of its analysis, and without what belongs to that analysis. */
    public BoundStudy asComparison() {
        if (analysis() instanceof Comparison || analysis() instanceof TransientComparison) {
            return this;
        }
        Node own = Objects.requireNonNull(document.get("analysis"));
        Node given = Node.map(
                new LinkedHashMap<>(file.compare()),
                Objects.requireNonNullElse(document.get("compare"), own).origin());
        if (analysis() instanceof Transient) {
            Node timed = Overrides.set(
                    Overrides.set(given, "run", own.without("type")),
                    "type",
                    Node.scalar(Plugins.nameOf(new TransientComparison()), given.origin()));
            return bind(Overrides.set(document.without("expect").without("export"), "analysis", timed), folder, swept);
        }
        Node frequencies = Objects.requireNonNullElse(
                given.get("frequencies"), Objects.requireNonNullElse(own.get("frequencies"), Node.empty("")));
        if (frequencies.isEmpty()) {
            throw InputException.of(
                    "%s: Treatments are compared at given frequencies, and this analysis has none. Add, for example, compare: {frequencies: [100]}.",
                    own.origin());
        }
        Node comparison = Overrides.set(
                Overrides.set(given, "frequencies", frequencies),
                "type",
                Node.scalar(Plugins.nameOf(new Comparison()), given.origin()));
        return bind(Overrides.set(document.without("expect").without("export"), "analysis", comparison), folder, swept);
    }

    /** Does some work, and gives any fault in the input its file and line. */
    public <T> T located(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            List<String> place = e.place();
            // An analysis knows its own options and the outputs, but not the keys that they stand under.
            for (String section : List.of("analysis", "outputs")) {
                Node node = document.get(section);
                if (!place.isEmpty()
                        && document.keyFor(place.get(0)) == null
                        && node != null
                        && node.keyFor(place.get(0)) != null) {
                    throw document.locate(e.under(section));
                }
            }
            throw document.locate(e);
        }
    }

    /** One study for each combination of the sweep's values, with the last key changing fastest. */
    public List<BoundStudy> runs() {
        if (file.sweep().isEmpty()) {
            return List.of(this);
        }
        List<Map<String, Node>> combinations = List.of(Map.of());
        for (Map.Entry<String, Node> axis : file.sweep().entrySet()) {
            int before = combinations.size();
            List<Node> values = located(() -> valuesOf(axis.getKey(), axis.getValue(), before));
            combinations = combinations.stream()
                    .<Map<String, Node>>flatMap(earlier -> values.stream().map(value -> {
                        Map<String, Node> longer = new LinkedHashMap<>(earlier);
                        longer.put(axis.getKey(), value);
                        return longer;
                    }))
                    .toList();
        }
        return combinations.stream().map(this::with).toList();
    }

    private List<Node> valuesOf(String key, Node given, int combinationsSoFar) {
        try {
            List<Node> values = given.isMap()
                    ? ((Range) new RecordType(Range.class).read(given, scope))
                            .values().stream()
                                    .map(value -> Node.scalar(value.toString(), given.origin()))
                                    .toList()
                    : given.items();
            if (values.isEmpty()) {
                throw given.mismatch("a list of values, or {from, to, count}");
            }
            if ((long) values.size() * combinationsSoFar > MOST_RUNS) {
                throw InputException.of("A sweep may have %d runs. Use fewer values.", MOST_RUNS);
            }
            if (!key.contains(".")
                    && !file.parameters().containsKey(key)
                    && !Options.valuesOf(file).containsKey(key)) {
                throw InputException.unknown("parameter", key, file.parameters().keySet());
            }
            return values;
        } catch (InputException e) {
            throw e.under("sweep", key);
        }
    }

    private BoundStudy with(Map<String, Node> values) {
        Node changed = document.without("sweep");
        Map<String, Object> labels = new LinkedHashMap<>();
        for (Map.Entry<String, Node> entry : values.entrySet()) {
            String key = entry.getKey();
            changed = Overrides.set(
                    changed, file.parameters().containsKey(key) ? "parameters." + key : key, entry.getValue());
            OptionalDouble number = TextFiles.number(entry.getValue().text());
            labels.put(
                    key, number.isPresent() ? number.getAsDouble() : Described.text(Described.value(entry.getValue())));
        }
        return bind(changed, folder, labels);
    }
}
