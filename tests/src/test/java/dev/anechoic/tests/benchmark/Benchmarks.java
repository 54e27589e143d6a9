package dev.anechoic.tests.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Runs the benchmarks that are named, or all of them, and prints a Markdown table. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] names) throws IOException {
        Map<String, Benchmark> all = new LinkedHashMap<>();
        ServiceLoader.load(Benchmark.class)
                .forEach(benchmark -> all.put(
                        benchmark
                                .getClass()
                                .getSimpleName()
                                .replace("Benchmark", "")
                                .toLowerCase(Locale.ROOT),
                        benchmark));
        if (!all.keySet().containsAll(List.of(names))) {
            System.err.println("The benchmarks are " + String.join(", ", all.keySet()) + ".");
            System.exit(2);
        }
        Figures figures = new Figures();
        figures.row("Figure", "Measured", "Target", "", "From");
        figures.row("---", "---", "---", "---", "---");
        for (String name : names.length == 0 ? List.copyOf(all.keySet()) : List.of(names)) {
            Path folder = Files.createTempDirectory("anechoic-benchmark");
            try {
                all.get(name).run(figures, folder);
            } catch (org.opentest4j.TestAbortedException absent) {
                figures.row(name, "not measured", "", "", absent.getMessage());
            } finally {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
                }
            }
        }
    }
}
