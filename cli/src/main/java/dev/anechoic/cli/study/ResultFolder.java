package dev.anechoic.cli.study;

import dev.anechoic.cli.internal.binding.Described;
import dev.anechoic.cli.internal.files.RunFiles;
import dev.anechoic.cli.internal.files.Staging;
import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.fem.model.Log;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Writes results from Java as {@code anechoic run} does: tables, field files, the summary and the report. */
public final class ResultFolder {
    private ResultFolder() {}

    /** Runs an analysis into a folder. Earlier results there are replaced only if it succeeds. */
    public static void run(Analysis analysis, Model model, Outputs outputs, Path folder) {
        publish(folder, files -> {
            analysis.run(model, outputs, files);
            files.model(model);
            files.summary(
                    "options",
                    Json.object("analysis", Described.value(analysis), "exterior", Described.value(model.exteriors())));
        });
    }

    /** Writes whatever some work records, and nothing if it fails. */
    public static void write(Path folder, Consumer<Recorder> work) {
        publish(folder, work);
    }

    private static void publish(Path folder, Consumer<? super RunFiles> work) {
        try (RunFiles files = new RunFiles(new Staging(folder), new Log(), false)) {
            files.clear();
            work.accept(files);
            files.publish();
        }
    }
}
