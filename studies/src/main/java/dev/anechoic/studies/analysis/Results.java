package dev.anechoic.studies.analysis;

import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A recorder that keeps everything in memory. */
public final class Results implements Recorder {
    private final Log log;
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Map<String, List<SampledField>> fields = new LinkedHashMap<>();
    private final Map<String, Object> summary = new LinkedHashMap<>();

    public Results() {
        this(new Log());
    }

    /** With a log of one's own, such as one that tells of progress. */
    public Results(Log log) {
        this.log = log;
    }

    /** Runs an analysis and returns what it recorded. */
    public static Results of(Analysis analysis, Model model, Outputs outputs) {
        Results results = new Results();
        analysis.run(model, outputs, results);
        return results;
    }

    @Override
    public Log log() {
        return log;
    }

    @Override
    public void rows(Table table) {
        tables.computeIfAbsent(table.name(), name -> new Table(name, table.columns(), new ArrayList<>()))
                .rows()
                .addAll(table.rows());
    }

    @Override
    public void field(String series, double key, SampledField field) {
        fields.computeIfAbsent(series, unused -> new ArrayList<>()).add(field);
    }

    @Override
    public void summary(String key, Object value) {
        summary.put(key, value);
    }

    public Map<String, Object> summary() {
        return Collections.unmodifiableMap(summary);
    }

    public Map<String, Table> tables() {
        return Collections.unmodifiableMap(tables);
    }

    /** Converts the tables and fields, once they are complete, to a time factor. */
    public Results convert(Convention convention) {
        tables.replaceAll((name, table) -> convention.convert(table));
        fields.values().forEach(series -> series.replaceAll(convention::convert));
        return this;
    }

    public Table table(String name) {
        return Require.entry("table", name, tables);
    }

    /** The fields of each series, in the order recorded. */
    public Map<String, List<SampledField>> fields() {
        return Collections.unmodifiableMap(fields);
    }
}
