package dev.anechoic.cli.internal.run;

import dev.anechoic.cli.internal.files.RunFiles;
import dev.anechoic.cli.internal.mesh.MeshSource;
import dev.anechoic.cli.internal.report.Pictures;
import dev.anechoic.cli.internal.study.BoundStudy;
import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Solves one process's share of a study's runs and of their steps, and saves a checkpoint after each. */
final class Campaign {
    private static final int WORK_PER_SAVE = 21;

    private final List<BoundStudy> runs;
    private final RunFiles files;
    private final Console console;
    private final RankShare ofRuns;
    private final RankShare ofSteps;
    private final Checkpoint start;
    private final List<Map<String, Object>> summaries;
    private final Progress progress;

    Campaign(List<BoundStudy> runs, RunFiles files, Console console, RankShare share, Checkpoint start) {
        this.runs = runs;
        this.files = files;
        this.console = console;
        this.start = start;
        ofRuns = runs.size() > 1 ? share : RankShare.WHOLE;
        ofSteps = runs.size() > 1 ? RankShare.WHOLE : share;
        summaries = new ArrayList<>(start.summaries());
        progress = new Progress(console, () -> System.nanoTime() * 1e-9);
    }

    /** Returns the summary of each run. */
    List<Map<String, Object>> solve() {
        int end = ofRuns.end(runs.size());
        for (int index = Math.max(start.run(), ofRuns.first(runs.size())); index < end; index++) {
            new Run(index).solve();
        }
        save(end, 0, "", summaries);
        return summaries;
    }

    private void save(int run, int steps, String mesh, List<Map<String, Object>> soFar) {
        new Checkpoint(
                        start.fingerprint(),
                        run,
                        steps,
                        mesh,
                        Checkpoint.MESHER,
                        files.lengths(),
                        soFar,
                        files.log().warnings())
                .save(files.staging());
    }

    /** Records one run. In a sweep its rows gain the swept values, and its fields get a series of their own. */
    private final class Run implements Recorder {
        private final int index;
        private final BoundStudy study;
        private final int finished;
        private final Map<String, Object> earlier;
        private final Map<String, Object> summary = new LinkedHashMap<>();
        private String mesh = "";
        private boolean stepwise;
        private long nextSave = System.nanoTime();

        Run(int index) {
            this.index = index;
            study = runs.get(index);
            finished = index == start.run() ? start.steps() : 0;
            earlier = finished > 0 ? summaries.remove(summaries.size() - 1) : Map.of();
        }

        void solve() {
            Model model = study.model(log());
            mesh = study.located(() -> Pictures.digest(model.space().mesh()));
            if (finished > 0 && !start.admits(mesh, study.file().mesh() instanceof MeshSource.AroundBody)) {
                throw Checkpoint.changed();
            }
            if (finished > 0 && !mesh.equals(start.mesh())) {
                log().note("The first %d steps were solved on an earlier release's mesh of the body.", finished);
            }
            study.located(() -> {
                study.analysis().run(model, study.file().outputs(), this);
                if (ofSteps.rank() == 0) {
                    study.file()
                            .export()
                            .write(
                                    model,
                                    study.file().convention(),
                                    log(),
                                    name -> files.staging().file(prefixed(name)));
                }
                if (study.analysis().needsModel()) {
                    files.model(model);
                }
                return model;
            });
            if (!stepwise && ofSteps.ranks() > 1) {
                log().warn(
                                "The ranks cannot share the steps of this analysis, so each has solved it all. Use solver: mumps, or a direct sweep.");
            }
            if (!study.swept().isEmpty()) {
                summary.putAll(Json.object("sweep", study.swept(), "resolved", log().resolved()));
            }
            summaries.add(Summaries.joined(earlier, summary));
            if (runs.size() > 1) {
                save(index + 1, 0, "", summaries);
            }
        }

        @Override
        public Log log() {
            return files.log();
        }

        @Override
        public void rows(Table given) {
            Table table = study.file().convention().convert(given);
            Map<String, Object> swept = study.swept();
            Stream<String> added =
                    swept.keySet().stream().map(name -> table.columns().contains(name) ? "sweep_" + name : name);
            if (isRecording()) {
                files.rows(new Table(
                        table.name(),
                        Stream.concat(added, table.columns().stream()).toList(),
                        swept.isEmpty()
                                ? table.rows()
                                : table.rows().stream()
                                        .map(row -> Stream.concat(swept.values().stream(), row.stream())
                                                .toList())
                                        .toList()));
            }
        }

        @Override
        public void field(String series, double key, SampledField field) {
            if (isRecording()) {
                files.field(prefixed(series), key, study.file().convention().convert(field));
            }
        }

        @Override
        public void grownCells(List<Element> cells) {
            files.grownCells(cells);
        }

        @Override
        public void summary(String key, Object value) {
            if (key.equals("diverged")) {
                files.staging().keepOnFailure(true);
                console.tell(
                        "The history up to here is kept in %s.", files.staging().file("history.csv"));
            }
            summary.put(key, value);
        }

        @Override
        public boolean takes(int step, int total) {
            if (!stepwise && finished > 0) {
                console.tell("Resuming after step %d of %d.", finished, total);
            }
            stepwise = true;
            return step >= Math.max(finished, ofSteps.first(total)) && step < ofSteps.end(total);
        }

        @Override
        public int resume(List<double[]> state) {
            if (finished > 0) {
                console.tell("Resuming after step %d.", finished);
                SavedState.read(files.staging(), index, finished, state);
            }
            return finished;
        }

        /** Saving waits until the steps since the last save have taken twenty times as long as it did. */
        @Override
        public void checkpoint(int done, List<double[]> state) {
            long now = System.nanoTime();
            if (now - nextSave >= 0) {
                SavedState.write(files.staging(), index, done, state);
                saveUpTo(done);
                SavedState.dropOthers(files.staging(), index, done);
                nextSave = now + WORK_PER_SAVE * (System.nanoTime() - now);
            }
        }

        private void saveUpTo(int done) {
            save(
                    index,
                    done,
                    mesh,
                    Stream.concat(summaries.stream(), Stream.of(Summaries.joined(earlier, summary)))
                            .toList());
        }

        @Override
        public void progress(int done, int total) {
            RankShare steps = stepwise ? ofSteps : RankShare.WHOLE;
            if (done <= finished || done <= steps.first(total) || done > steps.end(total)) {
                return;
            }
            if (stepwise && total > 1) {
                saveUpTo(done);
            }
            int first = ofRuns.first(runs.size());
            double ofRun = (double) (done - steps.first(total)) / (steps.end(total) - steps.first(total));
            String run = runs.size() == 1 ? "Step" : Text.format("Run %d of %d, step", index + 1, runs.size());
            progress.reached(
                    (index - first + ofRun) / (ofRuns.end(runs.size()) - first),
                    Text.format("%s %d of %d", run, done, total));
        }

        /** What is not divided into steps is the first rank's to record. */
        private boolean isRecording() {
            return stepwise || ofSteps.rank() == 0;
        }

        private String prefixed(String name) {
            return study.swept().isEmpty() ? name : "run" + (index + 1) + "_" + name;
        }
    }
}
