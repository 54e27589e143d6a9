package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.cli.internal.binding.InCase;
import dev.anechoic.cli.internal.mesh.MeshSource;
import dev.anechoic.cli.internal.study.BoundStudy;
import dev.anechoic.fem.form.Property;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives the numeric options of the examples values that nobody means. Each run must end in a message or in finite results.
 * It tries a seeded sample; {@code -Dtrials=100000} tries them all.
 */
class ExtremeValuesTest {
    private static final List<String> VALUES = List.of("0", "-1", "1e-300", "1e300", "2000000000");
    private static final List<Class<?>> NUMBERS = List.of(
            double.class, Double.class, int.class, Integer.class, Complex.class, Property.class, Frequencies.class);

    @TempDir
    Path folder;

    @Tag("validation")
    @TestFactory
    Stream<DynamicTest> eachEndsInAMessageOrInFiniteResults() throws IOException {
        Tools.require("gmsh");
        List<Map.Entry<Path, String>> trials = trials();
        Collections.shuffle(trials, new Random(1));
        return trials.stream()
                .limit(Integer.getInteger("trials", 120))
                .map(trial ->
                        DynamicTest.dynamicTest(trial.toString(), () -> run(trial.getKey(), trial.getValue(), folder)));
    }

    static void run(Path study, String setting, Path folder) throws IOException {
        Path results = Files.createTempDirectory(folder, "results");
        Invocation run = Invocation.of("run", study, "--set", setting, "--out", results);
        assertThat(run.err()).doesNotContain("\tat ", "ran out of memory");
        assertThat(run.status() == 0 || run.err().contains("Error: "))
                .as(run.err())
                .isTrue();
        Studies.contents(results)
                .forEach((name, text) -> assertThat(run.status() == 0 && name.endsWith(".csv") && text.contains("nan"))
                        .as("%s holds a NaN", name)
                        .isFalse());
    }

    /** Each option of each record once, in the shortest quick study that has the record. */
    static List<Map.Entry<Path, String>> trials() throws IOException {
        Set<String> seen = new HashSet<>();
        List<Map.Entry<Path, String>> trials = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("anechoic.root"), "examples"), 2)) {
            files.filter(file -> file.toString().endsWith(".yaml")
                            && !TextFiles.read(file).matches("(?sm).*^(# Slow|# Long|sweep:|mesh: .body).*"))
                    .sorted(Comparator.<Path>comparingLong(file -> file.toFile().length())
                            .thenComparing(Comparator.naturalOrder()))
                    .forEach(file -> visit(
                            BoundStudy.read(file, List.of()).file(),
                            "",
                            seen,
                            path -> VALUES.forEach(value -> trials.add(Map.entry(file, path + "=" + value)))));
        }
        return trials;
    }

    private static void visit(@Nullable Object value, String path, Set<String> seen, Consumer<String> found) {
        if (value instanceof InCase<?> inCase) {
            visit(inCase.value(), path, seen, found);
            visit(inCase.signal(), path + "signal.", seen, found);
        } else if (value instanceof MeshSource.BuiltIn builtIn) {
            visit(builtIn.shape(), path, seen, found);
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, entry) -> visit(entry, path + key + ".", seen, found));
        } else if (value instanceof List<?> list) {
            IntStream.range(0, list.size()).forEach(i -> visit(list.get(i), path + i + ".", seen, found));
        } else if (value instanceof Record options && !path.startsWith("expect")) {
            for (RecordComponent component : options.getClass().getRecordComponents()) {
                String key = Options.keyOf(component);
                if (component.isAnnotationPresent(Option.class) && NUMBERS.contains(component.getType())) {
                    if (seen.add(options.getClass().getName() + key)) {
                        found.accept(path + key);
                    }
                } else if (component.isAnnotationPresent(Option.class)) {
                    visit(Options.valuesOf(options).get(key), path + key + ".", seen, found);
                }
            }
        }
    }
}
