package dev.anechoic.cli.internal.run;

import dev.anechoic.cli.internal.files.RunFiles;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Log;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Records one run of a sweep: its rows gain the swept values, and its fields a series of their own. */
final class SweptRecorder implements Recorder {
    private final RunFiles files;
    private final Map<String, Object> swept;
    private final int run;
    private final Steps steps;
    private final Map<String, Object> summary = new LinkedHashMap<>();

    SweptRecorder(RunFiles files, Map<String, Object> swept, int run, Steps steps) {
        this.files = files;
        this.swept = swept;
        this.run = run;
        this.steps = steps;
    }

    @Override
    public Log log() {
        return files.log();
    }

    @Override
    public void rows(Table table) {
        Stream<String> added =
                swept.keySet().stream().map(name -> table.columns().contains(name) ? "sweep_" + name : name);
        files.rows(new Table(
                table.name(),
                Stream.concat(added, table.columns().stream()).toList(),
                table.rows().stream()
                        .map(row -> Stream.concat(swept.values().stream(), row.stream())
                                .toList())
                        .toList()));
    }

    @Override
    public void field(String series, double key, SampledField field) {
        files.field(swept.isEmpty() ? series : "run" + (run + 1) + "_" + series, key, field);
    }

    @Override
    public void summary(String key, Object value) {
        summary.put(key, value);
        if (swept.isEmpty()) {
            files.summary(key, value);
        }
    }

    @Override
    public void progress(int done, int total) {
        steps.reached(done, total);
    }

    Map<String, Object> summary() {
        return summary;
    }

    /** Hears of each finished step. */
    interface Steps {
        void reached(int done, int total);
    }
}
