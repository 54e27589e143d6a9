package dev.anechoic.cli.internal.run;

import dev.anechoic.cli.internal.binding.Described;
import dev.anechoic.cli.internal.files.RunFiles;
import dev.anechoic.cli.internal.files.Staging;
import dev.anechoic.cli.internal.study.BoundStudy;
import dev.anechoic.cli.internal.study.ExpectationCheck;
import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Runs a study, or each run of its sweep, into a result folder, and says what came of it. */
public final class StudyRun {
    private static final int MOST_ROWS_SHOWN = 12;

    private final BoundStudy study;
    private final Console console;

    public StudyRun(BoundStudy study, Console console) {
        this.study = study;
        this.console = console;
    }

    /** Solves and writes. Returns how many of the study's expectations were missed. */
    public int into(Path folder) {
        long start = System.nanoTime();
        List<BoundStudy> runs = study.runs();
        Map<String, String> hashes = Inputs.hashes(study, runs);
        try (RunFiles files = new RunFiles(
                new Staging(folder), console.log(), study.file().export().gmsh())) {
            files.clear();
            Progress progress = new Progress(console, 0, () -> System.nanoTime() * 1e-9);
            for (int i = 0; i < runs.size(); i++) {
                solve(runs, i, files, progress);
            }
            List<ExpectationCheck.Verdict> verdicts = study.file().expect().stream()
                    .map(wanted -> ExpectationCheck.of(wanted, study.scope(), files::table, files.summary()))
                    .toList();
            if (!verdicts.isEmpty()) {
                files.summary("expectations", Described.value(verdicts));
            }
            files.summary("options", Described.options(study.file()));
            files.summary("inputs", hashes);
            show(files);
            List<String> names = files.publish();
            verdicts.forEach(verdict -> console.print(
                    "%s %s: %s",
                    verdict.met() ? "As expected:" : "NOT AS EXPECTED:", verdict.subject(), verdict.finding()));
            console.print("Wrote %s to %s in %.1f s.", listed(names), folder, (System.nanoTime() - start) * 1e-9);
            return (int) verdicts.stream().filter(verdict -> !verdict.met()).count();
        }
    }

    private void solve(List<BoundStudy> runs, int index, RunFiles files, Progress progress) {
        BoundStudy run = runs.get(index);
        String which = runs.size() == 1 ? "Step " : Text.format("Run %d of %d, step ", index + 1, runs.size());
        SweptRecorder recorder = new SweptRecorder(
                files,
                run.swept(),
                index,
                (done, total) ->
                        progress.reached((index + (double) done / total) / runs.size(), which + done + " of " + total));
        run.located(() -> {
            Model model = run.file().model(files.log());
            run.analysis().run(model, run.file().outputs(), recorder);
            return model;
        });
        if (!run.swept().isEmpty()) {
            gather(run, recorder.summary(), files);
        }
    }

    /** A sweep's summary lists each run's own, and holds the largest of each number. */
    private static void gather(BoundStudy run, Map<String, Object> own, RunFiles files) {
        Map<String, Object> whole = files.summary();
        own.forEach((key, value) -> {
            if (value instanceof Number number
                    && !(whole.get(key) instanceof Number earlier && earlier.doubleValue() >= number.doubleValue())) {
                files.summary(key, value);
            }
        });
        Map<String, Object> entry =
                Json.object("sweep", run.swept(), "resolved", files.log().resolved());
        entry.putAll(own);
        List<?> before = whole.get("runs") instanceof List<?> list ? list : List.of();
        files.summary("runs", Stream.concat(before.stream(), Stream.of(entry)).toList());
    }

    private void show(RunFiles files) {
        Map<String, Object> summary = files.summary();
        StringJoiner line = new StringJoiner(", ", Plugins.nameOf(study.analysis()) + ": ", "")
                .setEmptyValue(Plugins.nameOf(study.analysis()));
        for (String key : List.of("unknowns", "residual", "error_estimate")) {
            if (summary.get(key) instanceof Number number && Double.isFinite(number.doubleValue())) {
                line.add(
                        key.equals("unknowns")
                                ? number.longValue() + " unknowns"
                                : Text.format("%s %.1e", key.replace('_', ' '), number.doubleValue()));
            }
        }
        console.print("%s", line);
        for (String name : files.tableNames()) {
            Table table = files.head(name, MOST_ROWS_SHOWN + 1);
            if (table.rows().size() <= MOST_ROWS_SHOWN) {
                console.print("%s.csv", name);
                console.table(Stream.<List<?>>concat(Stream.of(table.columns()), table.rows().stream())
                        .toList());
            }
        }
    }

    private static String listed(List<String> names) {
        List<String> main = names.stream()
                .filter(name -> !name.matches(".*\\.(vtu|msh)"))
                .limit(8)
                .toList();
        return String.join(", ", main)
                + (main.size() < names.size() ? " and " + (names.size() - main.size()) + " more" : "");
    }
}
