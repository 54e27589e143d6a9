package dev.anechoic.tests.benchmark;

import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The commands that the benchmarks time as whole processes, and what those write. */
final class Processes {
    private Processes() {}

    static Path resource(String name) {
        return Tools.root().resolve("tests/src/test/resources/benchmark").resolve(name);
    }

    static Object[] run(Path study, Path results, String... settings) {
        return Stream.<Object>concat(
                        Stream.of(Tools.root().resolve("anechoic"), "run", study, "--out", results),
                        Arrays.stream(settings).flatMap(setting -> Stream.of("--set", setting)))
                .toArray();
    }

    static double summary(Path results, String key) throws IOException {
        return Figures.numberAfter(key, Files.readString(results.resolve("summary.json")));
    }

    static double[] column(Path table, String name) throws IOException {
        List<String> lines = Files.readAllLines(table);
        int index = List.of(lines.get(0).split(",", -1)).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    /** The relative l² error of the columns re and im of a table. */
    static double error(Path table, List<Complex> exact) throws IOException {
        double[] re = column(table, "re");
        double[] im = column(table, "im");
        double error = 0;
        double size = 0;
        for (int row = 0; row < exact.size(); row++) {
            error = Math.hypot(
                    error,
                    exact.get(row).subtract(new Complex(re[row], im[row])).norm());
            size = Math.hypot(size, exact.get(row).norm());
        }
        return error / size;
    }
}
