package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.run.Console;
import dev.anechoic.cli.internal.study.BoundStudy;
import dev.anechoic.solvers.support.Parallel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command that reads a study. */
abstract class StudyAction extends Action {
    @CommandLine.Parameters(paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
    private Path file = Path.of("");

    @CommandLine.Option(
            names = "--set",
            paramLabel = "KEY.PATH=VALUE",
            description = "Changes one value of the study. May be repeated.")
    private List<String> settings = new ArrayList<>();

    @CommandLine.Option(
            names = "--threads",
            paramLabel = "N",
            description = "The threads to use; by default one per processor.")
    private @Nullable Integer threads;

    @CommandLine.Option(
            names = "--base",
            paramLabel = "DIR",
            description = "The folder from which the study's paths start; by default its own.")
    private @Nullable Path base;

    abstract int perform(BoundStudy study, Console console);

    @Override
    final int perform(Console console) {
        int before = Parallel.threads();
        Parallel.useThreads(threads == null ? before : threads);
        try {
            return perform(BoundStudy.read(file, settings, base), console);
        } finally {
            Parallel.useThreads(before);
        }
    }

    final List<String> settings() {
        return settings;
    }

    /** A folder beside the study: {@code results} for {@code study.yaml}, and {@code duct-results} for {@code duct.yaml}. */
    static Path folderBeside(BoundStudy study, String prefix) {
        String stem =
                String.valueOf(Path.of(study.document().origin()).getFileName()).replaceAll("\\.[^.]*$", "");
        return study.folder().resolve((stem.equals("study") ? "" : stem + "-") + prefix + "results");
    }
}
