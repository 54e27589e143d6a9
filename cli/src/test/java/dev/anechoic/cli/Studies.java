package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.cli.internal.files.Csv;
import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.tests.support.Invocation;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Small studies whose answers are known in closed form. */
final class Studies {
    /** A duct of length 1, driven at x = 0 and open at x = 1: p = exp(ikx), with k = 2π f. */
    static final String DUCT = """
            mesh: {shape: rectangle, to: [1, 0.2], divisions: [5, 1]}
            order: 6
            materials:
              gas: {density: 1.5, sound_speed: 1}
            regions:
              all: {physics: acoustic, material: gas}
            boundaries:
              xmin: {type: pressure, value: 1}
              xmax: {type: impedance, value: 1.5}
            analysis: {type: harmonic, frequencies: [1]}
            outputs:
              probes: {points: [[0.3, 0.1], [0.85, 0.1]]}
            """;

    /** A line source in an open square: p = i H₀(kr) / 4. */
    static final String SQUARE = """
            mesh: {shape: rectangle, from: [-1, -1], to: [1, 1], divisions: [6, 6]}
            order: 4
            regions:
              all: {physics: acoustic, material: {density: 1, sound_speed: 1}}
            exterior:
              outer: {type: aml}
            sources:
              - {type: monopole, at: [0, 0]}
            analysis: {type: harmonic, frequencies: [0.7]}
            outputs:
              probes: {points: [[0.7, 0.1], [-0.5, 0.8]]}
              far_field: {count: 24}
            """;

    private Studies() {}

    static Path write(Path folder, String text) {
        return write(folder, "study.yaml", text);
    }

    static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(Files.createDirectories(folder).resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Table table(Path results, String name) {
        return Csv.read(results.resolve(name + ".csv"), Integer.MAX_VALUE);
    }

    static Map<String, Object> summary(Path results) throws IOException {
        return Json.read(results.resolve("summary.json"));
    }

    /** Asserts that the probes hold the duct's travelling wave. */
    static void assertTravellingWave(Table probes) {
        assertThat(probes.rows()).isNotEmpty();
        for (int row = 0; row < probes.rows().size(); row++) {
            double phase = 2 * Math.PI * probes.numbers("frequency")[row] * probes.numbers("x")[row];
            assertThat(Math.hypot(
                            probes.numbers("re")[row] - Math.cos(phase), probes.numbers("im")[row] - Math.sin(phase)))
                    .isLessThan(1e-4);
        }
    }

    /** Every file under a folder, hidden ones too, with its content. */
    static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(path -> !path.equals(folder)).toList()) {
                contents.put(
                        folder.relativize(file).toString(),
                        Files.isDirectory(file) ? "" : Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    /** The command that starts Anechoic in a process of its own. */
    static List<String> command(List<String> javaOptions, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED"));
        command.addAll(javaOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        return command;
    }

    /** Runs a process to its end, which must come within two minutes. Both of its streams go to {@code err}. */
    static Invocation finish(ProcessBuilder builder, Path scratch) throws IOException, InterruptedException {
        Path output = Files.createTempFile(scratch, "output", ".txt");
        Process process = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("the process ends")
                    .isTrue();
            return new Invocation(process.exitValue(), "", TextFiles.read(output));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    /** Compiles one class into a jar that lists it as a service. */
    static Path pluginJar(Path folder, Class<?> kind, String name, String source) throws IOException {
        Path classes = Files.createDirectories(folder.resolve("classes"));
        write(classes.resolve("META-INF/services"), kind.getName(), name);
        run(
                "javac",
                "-cp",
                System.getProperty("java.class.path"),
                "-proc:none",
                "-d",
                classes.toString(),
                write(folder, name + ".java", source).toString());
        run("jar", "cf", folder.resolve("plugin.jar").toString(), "-C", classes.toString(), ".");
        return folder.resolve("plugin.jar");
    }

    private static void run(String tool, String... arguments) {
        StringWriter messages = new StringWriter();
        int status = java.util.spi.ToolProvider.findFirst(tool)
                .orElseThrow()
                .run(new PrintWriter(messages), new PrintWriter(messages), arguments);
        assertThat(status).as(messages.toString()).isZero();
    }
}
