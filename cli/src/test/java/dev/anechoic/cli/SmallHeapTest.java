package dev.anechoic.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that announce or expand to far more than they hold are refused by a process with a heap of 48 MB. */
class SmallHeapTest {
    private static final String HEADER = "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n";

    @TempDir
    Path folder;

    static Stream<Arguments> files() {
        String aliases = IntStream.range(1, 12)
                .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "x]\n")
                .collect(Collectors.joining("", "a0: &a0 [x]\n", ""));
        return Stream.of(
                Arguments.of("study.yaml", aliases, "A study may hold"),
                Arguments.of("study.yaml", "mesh: " + "[".repeat(100_000), "A study may hold"),
                Arguments.of("study.yaml", "mesh: [" + "1,".repeat(300_000), "A study may hold"),
                Arguments.of("study.yaml", "mesh: [" + "1,".repeat(1_500_000), "too large for a study"),
                Arguments.of("study.yaml", Studies.DUCT.replace("[5, 1]", "[30000, 30000]"), "the limit is"),
                Arguments.of(
                        "part.msh", HEADER + "$Nodes\n1 2000000000 1 2000000000\n0 1 0 2000000000\n1\n", "announces"),
                Arguments.of(
                        "part.msh",
                        HEADER
                                + "$Nodes\n1 1 1 2000000000\n0 1 0 1\n2000000000\n0 0 0\n$EndNodes\n$Elements\n1 900000000 1 9\n",
                        "announces"),
                Arguments.of("part.g2", "700 1 0 0\n3 0\n2000000 2\n0 0 1 1\n", "announces"),
                Arguments.of("points.csv", "1,2\n".repeat(3_000_000), "too much"));
    }

    @ParameterizedTest(name = "{0}: {2}")
    @MethodSource("files")
    void isRefused(String name, String text, String words) throws Exception {
        Path study = Studies.write(
                folder,
                name.startsWith("part")
                        ? Studies.DUCT.replaceFirst("mesh: .*\norder: 6", "mesh: " + name)
                        : Studies.DUCT.replaceFirst("points: .*}", "points: points.csv}"));
        Studies.write(folder, name, text);
        Studies.finish(new ProcessBuilder(Studies.command(List.of("-Xmx48m"), "check", study)), folder)
                .refused(words);
    }
}
