package dev.anechoic.tests.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.cli.internal.study.BoundStudy;
import dev.anechoic.cli.internal.study.Expectation;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every study and script under {@code examples}. A study must meet its own expectations, and a script must end
 * without an exception. Neither may draw a warning. One with a comment line that starts with "Slow" belongs to the validations, and with "Long" to the longest tests. The property
 * {@code examples} picks some by a pattern for their paths.
 */
class ExamplesTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("anechoic.root"), "examples");
    private static final Pattern SLOW = Pattern.compile("^(?:#|//) (Slow|Long)\\b", Pattern.MULTILINE);

    @TempDir
    Path scratch;

    @TestFactory
    List<DynamicTest> quickExamples() throws IOException {
        return examples("");
    }

    @Tag("validation")
    @TestFactory
    List<DynamicTest> slowExamples() throws IOException {
        return examples("Slow");
    }

    @Tag("long")
    @TestFactory
    List<DynamicTest> longExamples() throws IOException {
        return examples("Long");
    }

    private List<DynamicTest> examples(String pace) throws IOException {
        Pattern chosen = Pattern.compile(System.getProperty("examples", ""));
        try (Stream<Path> files = Files.walk(EXAMPLES, 2)) {
            return files.filter(file -> file.toString().matches(".*\\.(yaml|java)"))
                    .filter(file ->
                            chosen.matcher(EXAMPLES.relativize(file).toString()).find()
                                    && SLOW.matcher(TextFiles.read(file))
                                            .results()
                                            .map(mark -> mark.group(1))
                                            .findFirst()
                                            .orElse("")
                                            .equals(pace))
                    .sorted()
                    .map(file ->
                            DynamicTest.dynamicTest(EXAMPLES.relativize(file).toString(), () -> run(file)))
                    .toList();
        }
    }

    private void run(Path file) throws IOException {
        String text = TextFiles.read(file).replaceAll("(?m)^\\s*#.*$", "");
        if (Pattern.compile("\\.(geo|step|stp|stl|brep)\\b").matcher(text).find()) {
            Tools.require("gmsh");
        }
        if (file.toString().endsWith(".java")) {
            assertThat(Invocation.of("script", file).succeeded().err()).doesNotContain("Warning");
            return;
        }
        List<Expectation> expectations = BoundStudy.read(file, List.of()).file().expect();
        assertThat(expectations)
                .as("the expectations of %s", file)
                .isNotEmpty()
                .allMatch(entry -> !entry.source().isBlank(), "name their source");
        assertThat(Invocation.of("run", file, "--out", Files.createTempDirectory(scratch, "results"))
                        .succeeded()
                        .err())
                .doesNotContain("Warning");
    }
}
