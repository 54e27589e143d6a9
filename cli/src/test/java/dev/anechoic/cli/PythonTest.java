package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Python module's tests, its example and its page of the manual against these classes. */
@Tag("validation")
class PythonTest {
    @TempDir
    Path folder;

    private Invocation python(String... arguments) throws IOException, InterruptedException {
        Path launcher = Files.writeString(
                folder.resolve("anechoic"),
                Studies.command(List.of()).stream()
                        .collect(Collectors.joining("' '", "#!/bin/sh\nexec '", "' \"$@\"\n")));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        ProcessBuilder python = new ProcessBuilder(
                        Tools.python("scipy", "pandas", "pytest").toString(), "-B")
                .directory(Tools.root().toFile());
        python.command().addAll(List.of(arguments));
        python.environment().put("ANECHOIC_COMMAND", launcher.toString());
        python.environment().put("PYTHONPATH", "cli/src/dist/python");
        return Studies.finish(python, folder).succeeded();
    }

    @Test
    void theModulePassesItsTests() throws Exception {
        assertThat(python("-m", "pytest", "-q", "-p", "no:cacheprovider", "cli/src/test/python")
                        .err())
                .containsPattern("\\d+ passed")
                .doesNotContain("skipped");
    }

    @Test
    void theOptimisationFindsTheQuarterWaveLayer() throws Exception {
        assertThat(python("examples/optimisation/quarter_wave.py").err())
                .contains("thickness 0.37500 m, density 3000.0");
    }

    @Test
    void theManualsSnippetsRun() throws Exception {
        String snippets = Pattern.compile("(?s)```python\n(.*?)```")
                .matcher(Files.readString(Tools.root().resolve("docs/how-to/python.md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        assertThat(python("-W", "error", "-c", snippets).err()).contains("frequency");
    }
}
