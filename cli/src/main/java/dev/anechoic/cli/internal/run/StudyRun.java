package dev.anechoic.cli.internal.run;

import dev.anechoic.cli.internal.binding.Described;
import dev.anechoic.cli.internal.files.RunFiles;
import dev.anechoic.cli.internal.files.Staging;
import dev.anechoic.cli.internal.mesh.MeshSource;
import dev.anechoic.cli.internal.study.BoundStudy;
import dev.anechoic.cli.internal.study.ExpectationCheck;
import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.solvers.internal.cluster.Ranks;
import dev.anechoic.solvers.internal.mumps.MumpsInstance;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.sparse.Mumps;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Runs a study, or each run of its sweep, into a result folder, and says what came of it. */
public final class StudyRun {
    private static final int MOST_ROWS_SHOWN = 12;

    private final BoundStudy study;
    private final List<BoundStudy> runs;
    private final Console console;
    private final boolean resume;
    private final Map<String, String> hashes;

    /** With {@code resume}, it goes on from where an interrupted run of the same inputs stopped. */
    public StudyRun(BoundStudy study, Console console, boolean resume) {
        this.study = study;
        this.console = console;
        this.resume = resume;
        runs = study.runs();
        hashes = Inputs.hashes(study, runs);
    }

    /** Solves and writes. Returns how many of the study's expectations were missed. */
    public int into(Path folder) {
        return lead(folder, 1, () -> {});
    }

    /** The same on each rank of a job: MUMPS factorises across them, and with another solver they share the steps. */
    public int into(Path folder, Ranks ranks) {
        if (runs.stream().allMatch(run -> run.file().solver() instanceof Mumps)) {
            AtomicInteger missed = new AtomicInteger();
            MumpsInstance.acrossRanks(ranks, () -> {
                console.tell("MUMPS factorises across %d ranks.", ranks.size());
                missed.set(into(folder));
            });
            return missed.get();
        }
        if (ranks.rank() == 0) {
            console.tell("%d ranks share the %s.", ranks.size(), runs.size() > 1 ? "runs" : "steps");
            return lead(folder, ranks.size(), ranks::barrier);
        }
        try (RunFiles files = open(folderOf(folder, ranks.rank()))) {
            solve(files, new RankShare(ranks.rank(), ranks.size()));
        }
        ranks.barrier();
        return 0;
    }

    private static Path folderOf(Path folder, int rank) {
        return folder.resolve(".anechoic-rank-" + rank);
    }

    /** Adds what another rank has left in its own folder. */
    private void gather(Path folder, RankShare share, RunFiles files, List<Map<String, Object>> summaries) {
        try (RunFiles other = new RunFiles(new Staging(folderOf(folder, share.rank())), files.log(), false)) {
            List<Map<String, Object>> theirs = Checkpoint.restore(other, fingerprint(share))
                    .orElseThrow(() -> InputException.of(
                            "Rank %d left nothing in %s. That folder must be on a file system that all the ranks share.",
                            share.rank(), folder))
                    .summaries();
            files.absorb(other);
            summaries.addAll(theirs);
        }
    }

    private int lead(Path folder, int ranks, Runnable awaitOthers) {
        long start = System.nanoTime();
        try (RunFiles files = open(folder);
                Heartbeat unused = new Heartbeat(console, files.log())) {
            List<Map<String, Object>> summaries = solve(files, new RankShare(0, ranks));
            awaitOthers.run();
            for (int rank = 1; rank < ranks; rank++) {
                gather(folder, new RankShare(rank, ranks), files, summaries);
            }
            Ranks.current().ifPresent(job -> files.summary("ranks", job.size()));
            List<ExpectationCheck.Verdict> verdicts = summarise(files, summaries);
            show(files);
            List<String> names = files.publish();
            for (int rank = 1; rank < ranks; rank++) {
                new Staging(folderOf(folder, rank)).close();
                folderOf(folder, rank).toFile().delete();
            }
            verdicts.forEach(verdict -> console.print(
                    "%s %s: %s",
                    verdict.met() ? "As expected:" : "NOT AS EXPECTED:", verdict.subject(), verdict.finding()));
            console.print("Wrote %s to %s in %.1f s.", listed(names), folder, (System.nanoTime() - start) * 1e-9);
            return (int) verdicts.stream().filter(verdict -> !verdict.met()).count();
        }
    }

    private RunFiles open(Path folder) {
        return new RunFiles(
                new Staging(folder), console.log(), study.file().export().gmsh());
    }

    private String fingerprint(RankShare share) {
        return Inputs.hash(Json.compact(Arrays.asList(
                share.rank(),
                share.ranks(),
                List.copyOf(hashes.values()),
                study.document().plain())));
    }

    private List<Map<String, Object>> solve(RunFiles files, RankShare share) {
        Optional<Checkpoint> saved = resume ? Checkpoint.restore(files, fingerprint(share)) : Optional.empty();
        if (saved.isPresent() && isOnLostMesh(saved.get(), files)) {
            console.tell("The saved field lies on an earlier release's mesh of the body, so the run starts again.");
            files.clear();
            saved = Optional.of(Checkpoint.start(fingerprint(share)));
        }
        if (saved.isEmpty()) {
            files.clear();
            if (resume) {
                console.tell(
                        "%s holds no interrupted run, so this one starts from the beginning.",
                        files.staging().folder());
            }
        }
        return new Campaign(runs, files, console, share, saved.orElse(Checkpoint.start(fingerprint(share)))).solve();
    }

    private boolean isOnLostMesh(Checkpoint saved, RunFiles files) {
        return saved.mesher() < Checkpoint.MESHER
                && SavedState.exists(files.staging(), saved.run(), saved.steps())
                && runs.get(saved.run()).file().mesh() instanceof MeshSource.AroundBody;
    }

    private List<ExpectationCheck.Verdict> summarise(RunFiles files, List<Map<String, Object>> summaries) {
        summaries.stream().reduce(Map.of(), Summaries::joined).forEach((key, value) -> {
            if (!key.equals("sweep")) {
                files.summary(key, value);
            }
        });
        if (!study.file().sweep().isEmpty()) {
            files.summary("runs", summaries);
        }
        List<ExpectationCheck.Verdict> verdicts = study.file().expect().stream()
                .map(wanted -> ExpectationCheck.of(wanted, study.scope(), files::table, files.summary()))
                .toList();
        if (!verdicts.isEmpty()) {
            files.summary(
                    "expectations", verdicts.stream().map(Described::value).toList());
        }
        files.summary("options", Described.under(study.file().convention(), Described.options(study.file())));
        files.summary("inputs", hashes);
        return verdicts;
    }

    private void show(RunFiles files) {
        files.findings().forEach(finding -> console.print("%s", finding));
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
        if (summary.get("ranking") instanceof List<?> ranking) {
            for (int i = 0; i < ranking.size(); i++) {
                console.print("%2d. %s", i + 1, ranking.get(i));
            }
        }
        if (summary.get("left_out") instanceof Map<?, ?> leftOut) {
            leftOut.forEach((name, reason) -> console.print("Left out: %s. %s", name, reason));
        }
        summary.forEach((key, value) -> {
            if (key.endsWith("advice")) {
                console.print("%s", Described.text(value));
            }
        });
        for (String name : summary.containsKey("ranking") ? List.<String>of() : files.tableNames()) {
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
                .filter(name -> !name.matches(".*\\.(vtu|msh)") && !name.matches("run\\d+_.*"))
                .limit(10)
                .toList();
        return String.join(", ", main)
                + (main.size() < names.size() ? " and " + (names.size() - main.size()) + " more" : "");
    }
}
