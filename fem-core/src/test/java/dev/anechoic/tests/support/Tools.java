package dev.anechoic.tests.support;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Finds what some tests need beyond a JDK. A test is skipped without it, or fails if {@code ANECHOIC_REQUIRE_TOOLS} is set. */
public final class Tools {
    private Tools() {}

    /** The root of the checkout. */
    public static Path root() {
        return Path.of(System.getProperty("anechoic.root", "."))
                .toAbsolutePath()
                .normalize();
    }

    /** The first of these programs that is on the path. */
    public static Path require(String... programs) {
        Optional<Path> found = Arrays.stream(programs).flatMap(Tools::onPath).findFirst();
        assume(found.isPresent(), "The program " + programs[0] + " is not installed");
        return found.orElseThrow();
    }

    /** A Python that can import these modules. */
    public static Path python(String... modules) {
        Optional<Path> found = onPath("python3")
                .filter(python -> execute(List.of(python.toString(), "-c", "import " + String.join(", ", modules)))
                                .status()
                        == 0)
                .findFirst();
        assume(found.isPresent(), "No python3 has the modules " + String.join(", ", modules));
        return found.orElseThrow();
    }

    /** A conda environment that {@code .ci/run} makes. */
    public static Path conda(String name) {
        Path prefix = Path.of(System.getenv().getOrDefault("ANECHOIC_CI_TOOLS", "."), name);
        assume(Files.isDirectory(prefix.resolve("conda-meta")), "ANECHOIC_CI_TOOLS holds no environment " + name);
        return prefix;
    }

    /** A file or folder of the reference material that may lie beside the checkout, in {@code ../shared}. */
    public static Path shared(String path) {
        Path found = root().resolveSibling("shared").resolve(path);
        assume(Files.exists(found), "There is no ../shared/" + path);
        return found;
    }

    /** Goes on only if something optional is present. */
    public static void assume(boolean present, String reason) {
        if (!present && System.getenv("ANECHOIC_REQUIRE_TOOLS") != null) {
            throw new AssertionError(reason + ", and ANECHOIC_REQUIRE_TOOLS is set");
        }
        Assumptions.assumeTrue(present, reason);
    }

    /** Runs a command that must succeed, and returns all that it printed. */
    public static String run(Object... command) {
        Outcome outcome = execute(Arrays.stream(command).map(String::valueOf).toList());
        if (outcome.status() != 0) {
            throw new AssertionError(Arrays.toString(command) + " failed:\n" + outcome.output());
        }
        return outcome.output();
    }

    private static Stream<Path> onPath(String program) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(Path.of(folder, program), Path.of(folder, program + ".exe")))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file));
    }

    private static Outcome execute(List<String> command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Outcome(process.onExit().join().exitValue(), output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private record Outcome(int status, String output) {}
}
