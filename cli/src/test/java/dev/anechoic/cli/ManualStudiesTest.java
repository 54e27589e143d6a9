package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.cli.internal.binding.RecordType;
import dev.anechoic.cli.internal.binding.Scope;
import dev.anechoic.cli.internal.binding.ValueType;
import dev.anechoic.cli.internal.study.StudyFile;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.cli.internal.tree.YamlReader;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The manual's study snippets use only keys and values that exist, and its reference page is that of the code. */
class ManualStudiesTest {
    private static final Path DOCS = Tools.root().resolve("docs");

    /** A fragment may lean on files, parameters and materials that it does not show. */
    private static final Pattern NOT_SHOWN =
            Pattern.compile("There is no file|Unknown (parameter|fluid|elastic)|must be a folder");

    @TempDir
    Path folder;

    @Test
    void theReferencePageIsCurrent() throws IOException {
        assertThat(Files.readString(DOCS.resolve("reference.md"))
                        .equals(Invocation.of("describe", "--markdown")
                                .succeeded()
                                .out()))
                .as("docs/reference.md is current; if not, run: ./anechoic describe --markdown > docs/reference.md")
                .isTrue();
    }

    @Test
    void eachTutorialShowsTheStartOfItsExample() {
        List<MatchResult> shown = Pattern.compile("(?s)anechoic run (examples/[\\w-]+)\n```\\s+```yaml\n(.*?)```")
                .matcher(TextFiles.read(DOCS.resolve("tutorials/acoustic-jobs.md")))
                .results()
                .toList();
        assertThat(shown)
                .hasSize(6)
                .allSatisfy(block -> assertThat(TextFiles.read(
                                Tools.root().resolve(block.group(1)).resolve("study.yaml")))
                        .contains(block.group(2) + "expect:"));
    }

    @TestFactory
    List<DynamicTest> eachPagesSnippetsAreRead() throws IOException {
        try (Stream<Path> pages = Files.walk(DOCS)) {
            return pages.filter(page -> page.toString().endsWith(".md"))
                    .sorted()
                    .map(page -> DynamicTest.dynamicTest(
                            page.getFileName().toString(),
                            () -> Pattern.compile("(?s)```yaml\n(.*?)```")
                                    .matcher(TextFiles.read(page))
                                    .results()
                                    .forEach(block -> read(page, block.group(1)))))
                    .toList();
        }
    }

    /** A snippet may show one key in several forms, so each is read by itself.  */
    private void read(Path page, String snippet) {
        Map<String, ValueType> keys = new RecordType(StudyFile.class)
                .options().stream().collect(Collectors.toMap(RecordType.Entry::key, RecordType.Entry::valueType));
        List<Node> entries = Stream.of(snippet.split("(?m)^(?=\\w+:)"))
                .map(text -> YamlReader.parse(text, line -> page.toString()))
                .filter(Node::isMap)
                .toList();
        Map<String, Node> whole = new LinkedHashMap<>();
        entries.forEach(entry -> whole.putAll(entry.entries()));
        assertThat(keys)
                .as("%s", page)
                .containsKeys(Stream.concat(Stream.of("mesh"), whole.keySet().stream())
                        .toArray(String[]::new));

        for (Node entry : entries) {
            try {
                entry.entries()
                        .forEach((key, value) ->
                                keys.get(key).read(key, value, new Scope(folder, Node.map(whole, ""))));
            } catch (InputException fault) {
                assertThat(page + ": " + fault.getMessage()).containsPattern(NOT_SHOWN);
            }
        }
    }
}
