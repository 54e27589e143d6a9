package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.run.Console;
import dev.anechoic.cli.internal.run.StudyRun;
import dev.anechoic.cli.internal.study.BoundStudy;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code anechoic compare}. */
@CommandLine.Command(
        name = "compare",
        description = "Solves the model with every exterior treatment that applies, and ranks them.")
final class CompareCommand extends StudyAction {
    @CommandLine.Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results; by default one beside the study.")
    private @Nullable Path out;

    @Override
    int perform(BoundStudy study, Console console) {
        int missed = new StudyRun(study.asComparison(), console, false)
                .into(out == null ? folderBeside(study, "compare-") : out);
        return missed > 0 && settings().isEmpty() ? 1 : 0;
    }
}
