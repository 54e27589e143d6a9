package dev.anechoic.cli.internal.files;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.vtk.Vtu;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes what an analysis records to the staging folder as it comes, and publishes it with a summary at the end. */
public final class RunFiles implements Recorder, AutoCloseable {
    private static final int FORMAT_VERSION = 1;
    private static final String FIELD_INDEX = ".fields.csv";

    private final Staging staging;
    private final Log log;
    private final boolean gmshViews;
    private final Map<String, Object> summary = new LinkedHashMap<>();
    private final Map<String, Integer> fieldCounts = new HashMap<>();

    public RunFiles(Staging staging, Log log, boolean gmshViews) {
        this.staging = staging;
        this.log = log;
        this.gmshViews = gmshViews;
    }

    /** Throws away whatever an unfinished run left. */
    public void clear() {
        staging.keepOnFailure(false);
        staging.file(Staging.SUMMARY);
        write(() -> staging.delete(staging.names()));
    }

    @Override
    public Log log() {
        return log;
    }

    @Override
    public void rows(Table table) {
        write(() -> Csv.append(table, staging.file(safe(table.name()) + ".csv")));
    }

    @Override
    public void field(String series, double key, SampledField field) {
        String stem = safe(series);
        String name = Text.format("%s_%04d", stem, fieldCounts.merge(stem, 1, Integer::sum));
        Table entry = Table.of("fields", "series", "stem", "key", "name");
        entry.add(series, stem + ".pvd", key, name);
        write(() -> {
            Vtu.write(field, staging.file(name + ".vtu"));
            if (gmshViews) {
                Gmsh.writeViews(field, staging.file(name + ".msh"));
            }
            Csv.append(entry, staging.file(FIELD_INDEX));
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
        whole.putAll(summary);
        return whole;
    }

    public List<String> tableNames() {
        return staging.visibleNames().stream()
                .filter(name -> name.endsWith(".csv"))
                .map(name -> name.replaceAll("\\.csv$", ""))
                .toList();
    }

    /** A table as it was written. */
    public Table table(String name) {
        return head(name, Integer.MAX_VALUE);
    }

    /** The first rows of a table. */
    public Table head(String name, int most) {
        if (!tableNames().contains(name)) {
            throw InputException.unknown("table", name, tableNames());
        }
        return Csv.read(staging.file(name + ".csv"), most, 1);
    }

    /** Completes the files and puts them in place of any earlier results. Returns their names. */
    public List<String> publish() {
        write(this::writeSeries);
        List<String> names = Stream.concat(staging.visibleNames().stream(), Stream.of(Staging.SUMMARY))
                .distinct()
                .sorted()
                .toList();
        summary("files", names);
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

    private void writeSeries() {
        Map<String, List<Vtu.Step>> series = new LinkedHashMap<>();
        if (Files.exists(staging.file(FIELD_INDEX))) {
            Csv.read(staging.file(FIELD_INDEX), Integer.MAX_VALUE, 1)
                    .rows()
                    .forEach(row -> series.computeIfAbsent((String) row.get(1), unused -> new ArrayList<>())
                            .add(new Vtu.Step((Double) row.get(2), row.get(3) + ".vtu")));
        }
        series.forEach((name, steps) -> Vtu.writeSeries(steps, staging.file(name)));
    }

    /** A name, perhaps from the user's files, as one that any file system takes. */
    private static String safe(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9_-]", "_");
        return plain.equals(name) && name.matches("[A-Za-z].{0,80}")
                ? name
                : "r" + Integer.toHexString(name.hashCode()) + "_" + plain.substring(0, Math.min(60, plain.length()));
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
