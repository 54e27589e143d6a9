package dev.anechoic.tests.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Meshes that other projects wrote, against the counts in the table that comes with them. */
class PublicMeshesTest {
    private static final Pattern CELLS = Pattern.compile("(\\w+) ?(\\d*) \\[\\d+] (\\d+)");
    private static final Pattern GROUP = Pattern.compile("(\\d):(\\d+)(?: `([^`]+)`)?(?: \\((\\d+)\\))?");

    @TestFactory
    Stream<DynamicTest> everyFileHasItsCounts() throws IOException {
        Path folder = Tools.shared("meshes/public");
        List<String> rows = Files.readAllLines(folder.resolve("SOURCES.md")).stream()
                .filter(line -> line.matches("\\| `.*\\.msh` .*"))
                .toList();
        assertThat(rows).hasSameSizeAs(folder.toFile().list((unused, name) -> name.endsWith(".msh")));
        return rows.stream().map(row -> row.split(" \\| ", -1)).map(row -> {
            String name = row[0].replaceAll("[|` ]", "");
            return DynamicTest.dynamicTest(name, () -> check(Gmsh.read(folder.resolve(name)), row));
        });
    }

    private static void check(Mesh mesh, String[] row) {
        assertThat(mesh.nodeCount()).isEqualTo(Integer.parseInt(row[4]));
        Map<String, Long> cells = new HashMap<>();
        CELLS.matcher(row[5])
                .results()
                .forEach(match -> cells.put(
                        match.group(1).toUpperCase(Locale.ROOT)
                                + (match.group(2).isEmpty() ? "1" : match.group(2)),
                        Long.valueOf(match.group(3))));
        // The notes correct Gmsh's own counts where it keeps repeats and ghosts.
        Pattern.compile("only (\\d+) (lines )?are distinct")
                .matcher(row[7])
                .results()
                .forEach(match -> cells.put("LINE3", Long.valueOf(match.group(1))));
        Pattern.compile("holds (\\d+) triangles")
                .matcher(row[7])
                .results()
                .forEach(match -> cells.put("TRIANGLE3", Long.valueOf(match.group(1))));
        assertThat(IntStream.range(0, mesh.cellCount())
                        .boxed()
                        .collect(Collectors.groupingBy(
                                cell -> mesh.shape(cell).name()
                                        + mesh.type(cell).nodeCount(),
                                Collectors.counting())))
                .isEqualTo(cells);

        Map<String, java.util.regex.MatchResult> groups = new HashMap<>();
        GROUP.matcher(row[6]).results().forEach(match -> groups.put(match.group(1) + ":" + match.group(2), match));
        assertThat(mesh.groups()).hasSize(groups.size());
        for (Group group : mesh.groups()) {
            var expected = Objects.requireNonNull(groups.get(group.dimension() + ":" + group.tag()));
            assertThat(group.name()).isEqualTo(Objects.requireNonNullElse(expected.group(3), expected.group(2)));
            if (expected.group(4) != null) {
                assertThat(group.size()).as(group.name()).isEqualTo(Integer.parseInt(expected.group(4)));
            }
        }
        if (mesh.name().contains("PYRA14")) {
            // The file gives five of its pyramids the centre of another's base.
            assertThatThrownBy(() -> Measures.of(mesh, "all")).hasMessageContainingAll("Cell 4", "tangled");
        } else {
            assertThat(Measures.of(mesh, "all")).isPositive();
        }
    }
}
