package dev.anechoic.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the manual. A YAML block that has a mesh and an analysis is run as a study; a Java block is run as it stands, as a
 * script. Those that name a file of the reader's own are only parsed or compiled.
 */
class SnippetsTest {
    private static final Pattern BLOCK =
            Pattern.compile("^```(yaml|java)\\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern OWN_FILE =
            Pattern.compile("\\w\\.(msh|geo|g2|stl|step|stp|csv|mtx|yaml)\\b|Path\\.of");
    private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:]+)(#[^)]*)?\\)");

    @TempDir
    Path folder;

    @Test
    void everyLinkLeadsToAFileAndEveryPageIsLinked() throws IOException {
        Set<Path> reached =
                new HashSet<>(Set.of(Tools.root().resolve("README.md").normalize()));
        for (Path page : pages()) {
            LINK.matcher(Files.readString(page))
                    .results()
                    .forEach(link ->
                            reached.add(page.resolveSibling(link.group(1)).normalize()));
        }
        assertThat(reached.stream().filter(target -> !Files.exists(target))).isEmpty();
        assertThat(pages().stream().filter(page -> !reached.contains(page))).isEmpty();
    }

    @Test
    void theGalleryListsEveryExample() throws IOException {
        String gallery = Files.readString(Tools.root().resolve("examples/README.md"));
        try (Stream<Path> files = Files.walk(Tools.root().resolve("examples"), 2)) {
            assertThat(files.filter(file -> file.toString().matches(".*\\.(yaml|java|py)"))
                            .map(file -> String.valueOf(file.getParent().getFileName()))
                            .filter(name -> !gallery.contains("](" + name + ")")))
                    .as("the folders that examples/README.md lacks")
                    .isEmpty();
        }
    }

    @Tag("validation")
    @TestFactory
    List<DynamicTest> everySnippetWorks() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path page : pages()) {
            for (java.util.regex.MatchResult block :
                    BLOCK.matcher(Files.readString(page)).results().toList()) {
                String name = page.getFileName() + ": "
                        + block.group(2).lines().findFirst().orElse("");
                String text = block.group(2);
                if (block.group(1).equals("java")) {
                    tests.add(DynamicTest.dynamicTest(name, () -> java(text)));
                } else if (Pattern.compile("^mesh:", Pattern.MULTILINE)
                                .matcher(text)
                                .find()
                        && text.contains("\nanalysis:")
                        && !OWN_FILE.matcher(text).find()) {
                    tests.add(DynamicTest.dynamicTest(
                            name,
                            () -> Invocation.of(
                                            "run",
                                            Files.writeString(
                                                    Files.createTempDirectory(folder, "study")
                                                            .resolve("study.yaml"),
                                                    text))
                                    .succeeded()));
                }
            }
        }
        return tests;
    }

    private void java(String text) throws IOException {
        String script = OWN_FILE.matcher(text).find() ? "if (false) {\n" + text + "}" : text;
        Invocation.of(
                        "script",
                        Files.writeString(
                                Files.createTempDirectory(folder, "script").resolve("Snippet.java"), script))
                .succeeded();
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Tools.root().resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md", "examples/README.md").map(Tools.root()::resolve),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .map(Path::normalize)
                    .toList();
        }
    }
}
