package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.binding.Described;
import dev.anechoic.cli.internal.run.Console;
import dev.anechoic.cli.internal.run.Heartbeat;
import dev.anechoic.cli.internal.study.BoundStudy;
import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.Memory;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Forecast;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** {@code anechoic check}. */
@CommandLine.Command(
        name = "check",
        description = "Validates a study, and prints its unknowns, resolution and memory without solving.")
final class CheckCommand extends StudyAction {
    @Override
    int perform(BoundStudy study, Console console) {
        for (BoundStudy run : study.runs()) {
            Log log = console.log();
            Forecast forecast;
            try (Heartbeat unused = new Heartbeat(console, log)) {
                forecast = run.located(
                        () -> run.analysis().check(run.model(log), run.file().outputs(), log));
            }
            long available = Memory.available();
            List<List<Object>> rows = new ArrayList<>();
            rows.add(List.of("analysis", Plugins.nameOf(run.analysis())));
            rows.add(List.of("unknowns", forecast.unknowns()));
            forecast.pointsPerWavelength()
                    .ifPresent(points ->
                            rows.add(List.of("resolution", Text.format("%.1f points per wavelength", points))));
            rows.add(List.of(
                    "memory",
                    Text.format(
                            "%.0f MB for the matrix and its factors, of %.0f MB available",
                            Math.ceil(forecast.bytes() / 1e6), available / 1e6)));
            log.resolved().forEach((key, value) -> rows.add(List.of(key, Described.text(value))));
            console.print(
                    "%s%s",
                    study.document().origin(), run.swept().isEmpty() ? "" : " with " + Described.text(run.swept()));
            console.table(rows);
            Memory.require(forecast.bytes(), "Solving for " + forecast.unknowns() + " unknowns");
        }
        console.print("The study is valid.");
        return 0;
    }
}
