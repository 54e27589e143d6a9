package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.cli.study.ResultFolder;
import dev.anechoic.cli.study.Study;
import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results survive failures, kills and full disks, and files of others are left alone. */
class ResultFolderTest {
    private static final String LONG_SWEEP = Studies.SQUARE
            .replace("order: 4", "order: 2")
            .replace("frequencies: [0.7]", "sweep: direct, frequencies: {from: 0.3, to: 0.7, count: 40}");

    @TempDir
    Path folder;

    @Test
    void aFailedRunLeavesTheEarlierResults() throws IOException {
        Path study = Studies.write(folder, Studies.DUCT);
        Invocation.of("run", study).succeeded();
        Map<String, String> before = Studies.contents(folder.resolve("results"));
        Invocation.of("run", study, "--set", "boundaries.xmax.value=1 / (x - x)")
                .refused("not a finite number");
        assertThat(Studies.contents(folder.resolve("results"))).isEqualTo(before);
    }

    @Test
    void aFullDiskLeavesTheEarlierResults() throws Exception {
        Path study = Studies.write(folder, Studies.SQUARE);
        Invocation.of("run", study).succeeded();
        Map<String, String> before = Studies.contents(folder.resolve("results"));
        List<String> command =
                new ArrayList<>(List.of(Tools.require("sh").toString(), "-c", "ulimit -f 800; exec \"$@\"", "sh"));
        command.addAll(Studies.command(List.of(), "run", study, "--set", "order=3"));
        Invocation run = Studies.finish(new ProcessBuilder(command), folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("Cannot write to").doesNotContain("\tat ");
        assertThat(Studies.contents(folder.resolve("results"))).containsAllEntriesOf(before);
    }

    @Test
    void onlyTheFilesOfAnEarlierRunAreReplacedOrRemoved() {
        Path study = Studies.write(folder, Studies.DUCT);
        Path mine = Studies.write(folder, "probes.csv", "mine");
        Invocation.of("run", study, "--out", folder).refused("probes.csv would be replaced");
        Invocation.of("run", study, "--out", folder, "--set", "outputs.probes=").succeeded();
        assertThat(folder.resolve("field.pvd")).exists();
        Invocation.of("run", study, "--out", folder, "--set", "outputs={field: false}")
                .succeeded();
        assertThat(folder.resolve("field.pvd")).doesNotExist();
        assertThat(mine).hasContent("mine");
    }

    @Test
    void twoRunsCannotWriteToOneFolder() {
        Path study = Studies.write(folder, Studies.DUCT);
        Path results = folder.resolve("results");
        Study read = Study.read(study);
        ResultFolder.write(results, recorder -> {
            Invocation.of("run", study).refused("Another run is writing");
            read.analysis().run(read.model(), read.outputs(), recorder);
        });
        Studies.assertTravellingWave(Studies.table(results, "probes"));
    }

    @Test
    void namesStayTextInTablesAndFileNames() throws IOException {
        String sources =
                "sources=[{type: monopole, at: [0, 0], case: '=1+1'}, {type: monopole, at: [0, 0], case: '../a,\"b\"'}]";
        Invocation.of("run", Studies.write(folder, Studies.SQUARE), "--set", sources)
                .succeeded();
        assertThat(Files.readString(folder.resolve("results/probes.csv"))).contains(",'=1+1,", ",\"../a,\"\"b\"\"\",");
        assertThat(Studies.contents(folder).keySet())
                .filteredOn(name -> name.endsWith(".pvd"))
                .hasSize(2)
                .allMatch(name -> name.matches("results.field[\\w-]+\\.pvd"));
    }

    @Test
    void aKilledRunResumesToTheSameResultsUnlessItsInputsChanged() throws Exception {
        Path study = Studies.write(folder, LONG_SWEEP);
        Path results = folder.resolve("results");
        Process process = new ProcessBuilder(Studies.command(List.of(), "run", study))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (process.isAlive() && !Files.exists(results.resolve(".anechoic-partial/field_0004.vtu"))) {
            Thread.sleep(1);
        }
        process.destroyForcibly().waitFor();
        assertThat(results.resolve("probes.csv")).doesNotExist();
        Files.writeString(results.resolve(".anechoic-partial/probes.csv"), "0.5,half a ro", StandardOpenOption.APPEND);

        Invocation.of("run", study, "--resume", "--set", "order=3").refused("inputs have changed");
        assertThat(Invocation.of("run", study, "--resume").succeeded().err())
                .containsPattern("Resuming after step \\d+ of 40");
        Invocation.of("run", study, "--out", folder.resolve("unbroken")).succeeded();
        Map<String, String> unbroken = Studies.contents(folder.resolve("unbroken"));
        assertThat(Studies.contents(results).keySet()).isEqualTo(unbroken.keySet());
        unbroken.keySet().removeAll(List.of("summary.json", "report.html"));
        Map<String, String> resumed = Studies.contents(results);
        assertThat(unbroken.keySet()).allMatch(name -> unbroken.get(name).equals(resumed.get(name)));
        assertThat(Studies.summary(results).get("residual"))
                .isEqualTo(Studies.summary(folder.resolve("unbroken")).get("residual"));
    }
}
