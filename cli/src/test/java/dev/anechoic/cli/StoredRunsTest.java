package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs that each format version left unfinished, under {@code stored}, must go on to the results of an unbroken run. */
class StoredRunsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1/sweep,probes,re", "1/transient,history,value"})
    void resumes(String name, String table, String column) throws IOException {
        Path study = copyOf(name);
        assertThat(Invocation.of("run", study, "--out", folder.resolve("stopped"), "--resume")
                        .succeeded()
                        .err())
                .contains("Resuming after step");
        Invocation.of("run", study).succeeded();
        assertThat(Studies.table(folder.resolve("stopped"), table).numbers(column))
                .containsExactly(Studies.table(folder.resolve("results"), table).numbers(column), within(1e-9));
    }

    /** Bodies are meshed differently now, so the rows agree only as far as either mesh is accurate. */
    @Test
    void aStoppedRunOnABodyKeepsItsRowsAndGoesOnWithTheNewMesh() throws IOException {
        Tools.require("gmsh");
        Path study = copyOf("1/body");
        String kept = Files.readString(folder.resolve("stopped/.anechoic-partial/far_field.csv"));
        assertThat(Invocation.of("run", study, "--out", folder.resolve("stopped"), "--resume")
                        .succeeded()
                        .err())
                .contains("earlier release's mesh");
        assertThat(Files.readString(folder.resolve("stopped/far_field.csv"))).startsWith(kept);
        Invocation.of("run", study).succeeded();
        assertThat(Studies.table(folder.resolve("stopped"), "far_field").numbers("level_db"))
                .containsExactly(
                        Studies.table(folder.resolve("results"), "far_field").numbers("level_db"), within(0.1));
    }

    @Test
    void aRunOfALaterFormatIsLeftAsItIs() throws IOException {
        Path study = copyOf("1/sweep");
        Path checkpoint = folder.resolve("stopped/.anechoic-partial/.checkpoint.json");
        Files.writeString(
                checkpoint, Files.readString(checkpoint).replace("\"format_version\":1", "\"format_version\":99"));
        Map<String, String> before = Studies.contents(folder);
        Invocation.of("run", study, "--out", folder.resolve("stopped"), "--resume")
                .refused("a later release");
        assertThat(Studies.contents(folder)).isEqualTo(before);
    }

    private Path copyOf(String name) throws IOException {
        Path stored = Tools.root().resolve("cli/src/test/resources/stored").resolve(name);
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(stored.relativize(file)));
            }
        }
        return folder.resolve("study.yaml");
    }
}
