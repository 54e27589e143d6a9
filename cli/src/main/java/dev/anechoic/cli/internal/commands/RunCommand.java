package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.run.Console;
import dev.anechoic.cli.internal.run.StudyRun;
import dev.anechoic.cli.internal.study.BoundStudy;
import dev.anechoic.solvers.internal.cluster.Ranks;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code anechoic run}. */
@CommandLine.Command(name = "run", description = "Solves a study, prints a short summary, and writes the results.")
final class RunCommand extends StudyAction {
    @CommandLine.Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results; by default one beside the study.")
    private @Nullable Path out;

    @CommandLine.Option(
            names = "--expect",
            description = "Fails on a missed expectation even though --set has changed the study.")
    private boolean expect;

    @CommandLine.Option(
            names = "--resume",
            description = "Goes on from where an interrupted run of the same inputs stopped.")
    private boolean resume;

    @Override
    int perform(BoundStudy study, Console console) {
        StudyRun run = new StudyRun(study, console, resume);
        Path folder = out == null ? folderBeside(study, "") : out;
        int missed = Ranks.current().map(ranks -> run.into(folder, ranks)).orElseGet(() -> run.into(folder));
        if (missed == 0) {
            return 0;
        }
        boolean binding = expect || settings().stream().allMatch(setting -> setting.startsWith("expect"));
        console.tell(
                "%s: %d of the study's %d expectations %s not met. %s",
                binding ? "Error" : "Note",
                missed,
                study.file().expect().size(),
                missed == 1 ? "is" : "are",
                binding
                        ? "The results are written. If you have changed the study, change or remove its 'expect' entries too."
                        : "They describe the study without --set; add --expect to enforce them.");
        return binding ? 1 : 0;
    }
}
