package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive's launcher, with a script in the place of Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    /** Tells its arguments and its rank. As the warm-up, it may first interrupt the launcher. */
    private static final String JAVA = """
            #!/bin/sh
            for argument; do
                case $argument in -XX:ArchiveClassesAtExit=*)
                    [ -z "$INTERRUPT" ] || kill -TERM $PPID
                    echo "ranks: $PMI_SIZE" >"${argument#*=}"
                esac
            done
            echo "$@"
            """;

    @TempDir
    Path home;

    private Invocation launch(String before) throws IOException, InterruptedException {
        Path java =
                Files.writeString(Files.createDirectories(home.resolve("bin")).resolve("java"), JAVA);
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Files.writeString(home.resolve("anechoic.jar"), "");
        ProcessBuilder shell = new ProcessBuilder(
                "sh",
                "-c",
                before + " sh \"$0\" run",
                Tools.root().resolve("cli/src/dist/bin/anechoic").toString());
        Stream.of("JAVA_HOME", "ANECHOIC_LIB", "ANECHOIC_CACHE")
                .forEach(name -> shell.environment().put(name, home.toString()));
        return Studies.finish(shell, home);
    }

    @Test
    void theClassArchiveIsMadeAfterAnInterruptionAndOutsideAnMpiJob() throws Exception {
        assertThat(launch("INTERRUPT=1").status()).isEqualTo(130);
        assertThat(home.resolve("classes")).isEmptyDirectory();
        assertThat(launch("PMI_SIZE=2").succeeded().err()).contains("-XX:+VerifySharedSpaces -XX:SharedArchiveFile=");
        try (Stream<Path> archives = Files.list(home.resolve("classes"))) {
            assertThat(archives)
                    .singleElement()
                    .satisfies(archive -> assertThat(archive).hasContent("ranks: "));
        }
    }

    @Test
    void aLimitOnAddressesShrinksJavaOrIsRefused() throws Exception {
        assertThat(launch("ulimit -v 2000000;").succeeded().err()).contains("-XX:MaxRAM=1000000k");
        assertThat(launch("ulimit -v 900000;").err()).contains("'ulimit -v' allows 878 MB");
    }
}
