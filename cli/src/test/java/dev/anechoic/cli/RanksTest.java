package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.solvers.sparse.Mumps;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs under {@code mpirun} with two local ranks. */
@Tag("validation")
class RanksTest {
    private static final String SWEEP =
            Studies.DUCT.replace("frequencies: [1]", "frequencies: {from: 0.5, to: 1.3, count: 5}");

    @TempDir
    Path folder;

    private Invocation onTwoRanks(String study) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Tools.require("mpirun.openmpi", "mpirun").toString(),
                "--allow-run-as-root",
                "--oversubscribe",
                "--bind-to",
                "none",
                "--mca",
                "btl",
                "self,vader",
                "-n",
                "2"));
        command.addAll(
                Studies.command(List.of(), "run", Studies.write(folder, study), "--out", folder.resolve("ranks")));
        return Studies.finish(new ProcessBuilder(command), folder);
    }

    @Test
    void ranksShareTheFrequenciesAndWriteWhatOneProcessWould() throws Exception {
        assertThat(onTwoRanks(SWEEP).succeeded().err())
                .contains("2 ranks share")
                .doesNotContain("Warning");
        Invocation.of("run", folder.resolve("study.yaml"), "--out", folder.resolve("alone"))
                .succeeded();
        assertThat(Studies.contents(folder.resolve("ranks")).keySet())
                .isEqualTo(Studies.contents(folder.resolve("alone")).keySet());
        assertThat(folder.resolve("ranks/field.pvd")).hasSameTextualContentAs(folder.resolve("alone/field.pvd"));
        Table probes = Studies.table(folder.resolve("ranks"), "probes");
        assertThat(probes.numbers("frequency")).hasSize(10).isSorted();
        Studies.assertTravellingWave(probes);
    }

    @Test
    void ranksShareTheRunsOfASweep() throws Exception {
        onTwoRanks(Studies.DUCT + "sweep: {order: [5, 6, 7]}").succeeded();
        assertThat(Studies.table(folder.resolve("ranks"), "probes").numbers("order"))
                .containsExactly(5, 5, 6, 6, 7, 7);
        Studies.assertTravellingWave(Studies.table(folder.resolve("ranks"), "probes"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mumps", "{type: mumps, out_of_core: true, low_rank: true}"})
    void mumpsFactorisesAcrossTheRanks(String solver) throws Exception {
        Tools.assume(Mumps.isInstalled(), "MUMPS is not installed");
        String block = Studies.DUCT.replace(
                "rectangle, to: [1, 0.2], divisions: [5, 1]", "box, to: [1, 0.5, 0.5], divisions: [5, 2, 2]");
        assertThat(onTwoRanks(block + "solver: " + solver).succeeded().err())
                .contains("MUMPS factorises across 2 ranks");
        Studies.assertTravellingWave(Studies.table(folder.resolve("ranks"), "probes"));
    }

    private ProcessBuilder underMpich(String study) throws IOException {
        ProcessBuilder job = new ProcessBuilder(
                Tools.conda("mpich").resolve("bin/mpiexec").toString(),
                "-launcher",
                "fork",
                "-hosts",
                "localhost",
                "-n",
                "2");
        job.command()
                .addAll(Studies.command(
                        List.of(), "run", Studies.write(folder, study), "--out", folder.resolve("ranks")));
        return job;
    }

    @ParameterizedTest
    @CsvSource({"supernodal,2 ranks share", "mumps,MUMPS factorises across 2 ranks"})
    void mpichAndItsMumpsAreFoundBesideItsLauncher(String solver, String words) throws Exception {
        assertThat(Studies.finish(underMpich(SWEEP + "solver: " + solver), folder)
                        .succeeded()
                        .err())
                .contains(words);
        Studies.assertTravellingWave(Studies.table(folder.resolve("ranks"), "probes"));
    }

    @Test
    void aLibraryThatDoesNotKnowTheJobIsRefused() throws Exception {
        Tools.require("mpirun.openmpi", "mpirun");
        ProcessBuilder alone = new ProcessBuilder(Studies.command(List.of(), "run", Studies.write(folder, SWEEP)));
        alone.environment().put("PMI_SIZE", "2");
        Studies.finish(alone, folder).refused("The launcher started 2 processes", "counts 1");
    }

    @Test
    void aRankThatFailsEndsTheJobWithItsMessage() throws Exception {
        // Only the fourth frequency is bad, and it falls to the second rank.
        Invocation job = onTwoRanks(SWEEP.replace("value: 1}", "value: 1 / round(5 * (omega / (2 * pi) - 1.1))}"));
        assertThat(job.status()).isEqualTo(2);
        assertThat(job.err()).contains("Rank 1 of 2 failed", "not a finite number", "1.1 Hz");
        assertThat(folder.resolve("ranks/summary.json")).doesNotExist();
    }

    @Test
    void aFailureOfTheFirstRankReleasesThoseThatServeIt() throws Exception {
        Invocation job = onTwoRanks(Studies.DUCT.replace("xmax:", "nowhere:") + "solver: mumps");
        assertThat(job.status()).isEqualTo(2);
        assertThat(job.err()).containsOnlyOnce("Unknown group");
    }
}
