package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.fem.model.Exterior;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.tests.support.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code compare} command, with a treatment that was compiled apart from Anechoic. */
class CompareTest {
    private static final String DASHPOT = """
            import dev.anechoic.fem.model.*;
            import dev.anechoic.fem.space.Face;
            import dev.anechoic.solvers.plugin.*;
            import java.util.List;

            @Plugin(name = "dashpot", summary = "The plainest absorbing boundary.")
            public record Dashpot(@Option("Whether to refuse every boundary.") boolean shy) implements Exterior {
                public Dashpot() {
                    this(false);
                }

                @Override
                public void attach(Boundary boundary, Assembly assembly) {
                    if (shy) {
                        throw new UnsuitableException("It is shy.");
                    }
                    var medium = (Continuum) assembly.layout().regionsOn(boundary).get(0).physics();
                    var ambient = assembly.ambient();
                    assembly.add(List.of(medium.field(ambient)), Face.traces(boundary.faces()), medium.dashpots(ambient));
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void aTreatmentFromAnotherJarIsDescribedRunAndRanked() throws IOException {
        Path jar = Studies.pluginJar(folder, Exterior.class, "Dashpot", DASHPOT);
        Path study = Studies.write(
                folder,
                Studies.SQUARE
                        + "compare: {treatments: [aml, sommerfeld, dtn, dashpot]}\nexpect: [{table: probes, value: 0}]");
        assertThat(Invocation.of("describe").out()).doesNotContain("The plainest");
        assertThat(Invocation.of("describe", "--plugin", jar).succeeded().out())
                .containsPattern("dashpot +The plainest");
        assertThat(Invocation.of("describe", "dashpot", "--plugin", jar)
                        .succeeded()
                        .out())
                .contains("shy: true or false; default false");
        Invocation.of("run", study, "--plugin", jar, "--set", "exterior.outer={type: dashpot, shy: true}")
                .refused("It is shy.", "aml");

        String printed =
                Invocation.of("compare", study, "--plugin", jar).succeeded().out();
        assertThat(printed)
                .containsPattern("1\\. .*aml")
                .containsPattern("\\d\\. .*dashpot")
                .containsPattern("Left out: dtn");
        Table table = Studies.table(folder.resolve("compare-results"), "comparison");
        assertThat(table.columns())
                .containsExactly("treatment", "setting", "unknowns", "seconds", "memory_mb", "error");
        assertThat(table.rows())
                .filteredOn(row -> row.get(0).equals("dashpot"))
                .singleElement()
                .satisfies(row -> assertThat((Double) row.get(5)).isBetween(0.01, 0.5));
        assertThat(folder.resolve("compare-results/report.html")).content().contains("Error against seconds");
    }

    @Test
    void aStudyThatCannotBeComparedIsRefused() {
        Invocation.of("compare", Studies.write(folder, Studies.DUCT)).refused("no exterior to compare");
        Invocation.of("compare", Studies.write(folder, Studies.SQUARE), "--set", "analysis={type: modes}")
                .refused("compare: {frequencies");
    }
}
