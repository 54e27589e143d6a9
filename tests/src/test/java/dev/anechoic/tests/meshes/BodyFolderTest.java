package dev.anechoic.tests.meshes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs every body that a folder's {@code SOURCES.md} lists, with its unit, diagonal, volume, frequency and scale. The
 * folder is {@code -Dbodies=...}, or else {@code ../shared/cad}.
 */
@Tag("long")
class BodyFolderTest {
    @TestFactory
    Stream<DynamicTest> eachGivesItsVolumeAndMeetsTheOpticalTheorem() throws IOException {
        Tools.require("gmsh");
        Path folder =
                System.getProperty("bodies") == null ? Tools.shared("cad") : Path.of(System.getProperty("bodies"));
        List<List<String>> rows = Files.readAllLines(folder.resolve("SOURCES.md")).stream()
                .filter(line -> line.startsWith("|"))
                .map(line -> Arrays.stream(line.split("\\|")).map(String::strip).toList())
                .toList();
        List<String> header = rows.get(0);
        assertThat(rows).hasSizeGreaterThan(2);
        return rows.stream().skip(2).map(row -> {
            Path file = folder.resolve(row.get(header.indexOf("File")).replace("`", ""));
            String[] given = row.get(header.indexOf("F, scale")).split(",");
            double scale = given.length > 1 ? Double.parseDouble(given[1]) : 1;
            // The table is in millimetres where the file has a unit, and else in the file's own numbers.
            double unit = row.get(header.indexOf("Unit")).equals("none") ? scale : 1e-3;
            double volume = Double.parseDouble(row.get(header.indexOf("Volume")).split(",")[0]) * Math.pow(unit, 3);
            return DynamicTest.dynamicTest(
                    String.valueOf(file.getFileName()),
                    () -> Bodies.holdToVolumeAndOpticalTheorem(
                            AutomaticDomain.around(file).scale(scale), 1 / Double.parseDouble(given[0]), volume));
        });
    }
}
