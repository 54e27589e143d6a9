package dev.anechoic.cli.internal.files;

import dev.anechoic.cli.internal.report.Page;
import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.space.Element;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.vtk.Vtu;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes what an analysis records to the staging folder as it comes, and publishes it with a summary at the end. */
public final class RunFiles implements Recorder, AutoCloseable {
    private static final int FORMAT_VERSION = 1;
    private static final String REPORT = "report.html";
    private static final String FIELD_INDEX = ".fields.csv";
    private static final int MOST_ROWS_PLOTTED = 400_000;

    private final Staging staging;
    private final Log log;
    private final boolean gmshViews;
    private final PictureStore gallery;
    private final Map<String, Object> summary = new LinkedHashMap<>();
    private final Map<String, String> units = new TreeMap<>();
    private final Set<String> growing = new TreeSet<>();
    private final Map<String, Integer> fieldCounts = new LinkedHashMap<>();
    private @Nullable Page page;

    public RunFiles(Staging staging, Log log, boolean gmshViews) {
        this.staging = staging;
        this.log = log;
        this.gmshViews = gmshViews;
        gallery = new PictureStore(staging);
    }

    /** Throws away whatever an unfinished run left, and refuses at once if the summary or report is in the way. */
    public void clear() {
        staging.file(Staging.SUMMARY);
        staging.file(REPORT);
        staging.keepOnFailure(false);
        write(() -> staging.delete(staging.names()));
    }

    public Staging staging() {
        return staging;
    }

    @Override
    public Log log() {
        return log;
    }

    /** Shows a model in the report, and learns the units of its quantities. */
    public void model(Model model) {
        write(() -> gallery.model(model.space().mesh()));
        for (Physics physics : model.regions().values()) {
            for (Quantity quantity : physics.quantities(model.space().ambient())) {
                units.putIfAbsent(quantity.name(), quantity.unit());
                units.putIfAbsent(quantity.array(), quantity.unit());
            }
        }
        units.remove("");
    }

    @Override
    public void grownCells(List<Element> cells) {
        write(() -> gallery.layer(cells));
    }

    @Override
    public void rows(Table table) {
        write(() -> append(table, safe(table.name()) + ".csv"));
    }

    @Override
    public void field(String series, double key, SampledField field) {
        write(() -> {
            gallery.field(fieldCount(), series, key, field);
            String name = nextField(safe(series), key);
            Vtu.write(field, staging.file(name + ".vtu"));
            if (gmshViews) {
                Gmsh.writeViews(field, staging.file(name + ".msh"));
            }
        });
    }

    @Override
    public void summary(String key, Object value) {
        summary.put(key, value);
    }

    /** The summary as it stands. */
    public Map<String, Object> summary() {
        Map<String, Object> whole = Json.object(
                "format_version",
                FORMAT_VERSION,
                "version",
                Version.current(),
                "unknowns",
                Double.NaN,
                "residual",
                Double.NaN,
                "error_estimate",
                Double.NaN);
        whole.putAll(Json.object("seconds", log.seconds(), "warnings", log.warnings(), "resolved", log.resolved()));
        if (!log.notes().isEmpty()) {
            whole.put("notes", log.notes());
        }
        if (!log.places().isEmpty()) {
            whole.put(
                    "places",
                    log.places().entrySet().stream()
                            .map(entry -> Json.object(
                                    "warning",
                                    entry.getKey(),
                                    "points",
                                    entry.getValue().stream()
                                            .map(point ->
                                                    Arrays.stream(point).boxed().toList())
                                            .toList()))
                            .toList());
        }
        whole.putAll(summary);
        return whole;
    }

    public List<String> tableNames() {
        return growing.stream()
                .filter(name -> !name.equals(FIELD_INDEX))
                .map(name -> name.replaceAll("\\.csv$", ""))
                .toList();
    }

    /** A table as it was written. */
    public Table table(String name) {
        return head(name, Integer.MAX_VALUE);
    }

    /** The first rows of a table. */
    public Table head(String name, int most) {
        Require.among("table", List.of(name), tableNames());
        return Csv.read(staging.file(name + ".csv"), most);
    }

    /** The length of each file that grows as the run goes on. */
    public Map<String, Long> lengths() {
        return growing.stream()
                .collect(Collectors.toMap(
                        name -> name, name -> staging.file(name).toFile().length()));
    }

    /** Takes up the files of an unfinished run, cut back to the lengths that they had at some point. */
    public void rewind(Map<String, Long> lengths) {
        write(() -> {
            staging.delete(staging.names().stream()
                    .filter(name -> name.endsWith(".csv") && !lengths.containsKey(name))
                    .toList());
            for (Map.Entry<String, Long> entry : lengths.entrySet()) {
                if (staging.file(entry.getKey()).toFile().length() < entry.getValue()) {
                    throw InputException.of(
                            "The unfinished results in %s have lost part of %s. Run again without --resume.",
                            staging.folder(), entry.getKey());
                }
                try (var channel = Files.newByteChannel(staging.file(entry.getKey()), StandardOpenOption.WRITE)) {
                    channel.truncate(entry.getValue());
                }
            }
        });
        growing.addAll(lengths.keySet());
        fieldIndex().forEach(row -> fieldCounts.merge(seriesOf(row), 1, Integer::sum));
    }

    /** Adds the tables and fields of the steps that follow these, which another process has recorded. */
    public void absorb(RunFiles later) {
        write(() -> {
            gallery.absorb(later.staging, fieldCount());
            for (String name : later.tableNames()) {
                append(later.table(name), name + ".csv");
            }
            for (List<Object> row : later.fieldIndex()) {
                String name = nextField(seriesOf(row), (Double) row.get(1));
                for (String extension : gmshViews ? List.of(".vtu", ".msh") : List.of(".vtu")) {
                    Files.copy(
                            later.staging.file(row.get(2) + extension),
                            staging.file(name + extension),
                            StandardCopyOption.REPLACE_EXISTING);
                }
            }
        });
    }

    /** Completes the files and puts them in place of any earlier results. Returns their names. */
    public List<String> publish() {
        write(this::writeSeries);
        List<String> names = Stream.concat(staging.visibleNames().stream(), Stream.of(Staging.SUMMARY, REPORT))
                .distinct()
                .sorted()
                .toList();
        summary("files", names);
        write(this::writeReport);
        write(() -> {
            Files.writeString(staging.file(Staging.SUMMARY), Json.indented(summary()));
            staging.publish();
        });
        return names;
    }

    @Override
    public void close() {
        staging.close();
    }

    private void append(Table table, String name) throws IOException {
        Csv.append(table, staging.file(name));
        growing.add(name);
    }

    private int fieldCount() {
        return fieldCounts.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Enters the next field of a series in the index, and returns the stem of its files. */
    private String nextField(String series, double key) throws IOException {
        String name = Text.format("%s_%04d", series, fieldCounts.merge(series, 1, Integer::sum));
        append(
                new Table("fields", List.of("collection", "key", "name"), List.of(List.of(series + ".pvd", key, name))),
                FIELD_INDEX);
        return name;
    }

    private List<List<Object>> fieldIndex() {
        return growing.contains(FIELD_INDEX)
                ? Csv.read(staging.file(FIELD_INDEX), Integer.MAX_VALUE).rows()
                : List.of();
    }

    private static String seriesOf(List<Object> indexRow) {
        return indexRow.get(0).toString().replaceAll("\\.pvd$", "");
    }

    private void writeSeries() {
        Map<String, List<Vtu.Step>> series = new LinkedHashMap<>();
        fieldIndex()
                .forEach(row -> series.computeIfAbsent(row.get(0).toString(), unused -> new ArrayList<>())
                        .add(new Vtu.Step((Double) row.get(1), row.get(2) + ".vtu")));
        series.forEach((name, steps) -> Vtu.writeSeries(steps, staging.file(name)));
    }

    /** The figures that lead the report. Ask once every table is complete. */
    public List<String> findings() {
        return page().findings();
    }

    private Page page() {
        if (page == null) {
            page = new Page(
                    summary(),
                    units,
                    tableNames().stream()
                            .map(name -> head(name, MOST_ROWS_PLOTTED))
                            .toList(),
                    MOST_ROWS_PLOTTED);
        }
        return page;
    }

    private void writeReport() throws IOException {
        page().write(
                        staging.file(REPORT),
                        summary(),
                        gallery.chosen(fieldCount(), fieldCounts.containsKey("mode") ? page().firstMode() : 0),
                        fieldCount());
    }

    /** A name, perhaps from the user's files, as one that any file system takes. A hash keeps altered names apart. */
    private static String safe(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9_-]|^[^A-Za-z]", "_");
        return plain.equals(name) && name.length() <= 80
                ? name
                : plain.substring(0, Math.min(60, plain.length())) + "_" + Integer.toHexString(name.hashCode());
    }

    private void write(Writing writing) {
        log.run("writing", () -> {
            try {
                writing.run();
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot write to " + staging.folder(), e);
            }
        });
    }

    private interface Writing {
        void run() throws IOException;
    }
}
