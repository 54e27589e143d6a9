package dev.anechoic.meshio.internal.gmsh;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.files.ScratchFolder;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.meshio.internal.msh.MshReader;
import dev.anechoic.solvers.internal.system.CacheFolder;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code gmsh} with none of the options that its user has saved, and keeps its meshes.
 *
 * @param timeLimit the seconds after which a run is refused
 * @param patience the seconds after which it merely fails, if that is sooner
 */
public record GmshProgram(String program, Path cache, double timeLimit, double patience) {
    private static final String TIME_LIMIT = "ANECHOIC_GMSH_SECONDS";
    private static final double DEFAULT_TIME_LIMIT = 900;
    private static final double SECONDS_BETWEEN_LINES = 10;

    /** A file with no cells has only a header and some names, and is shorter than this. */
    private static final int LONGEST_EMPTY_MESH = 1 << 20;

    /** Gmsh's header and empty sections take fewer bytes than this, and a mesh of one line takes more. */
    private static final int SMALLEST_MESH = 200;

    /** Gmsh 4.15 calls this an error, though the prisms that it writes are sound. */
    private static final String HARMLESS = "FaceClosureFull not implemented";

    /** The program that the environment names, or else the one on the path. */
    public static GmshProgram configured() {
        String limit = System.getenv(TIME_LIMIT);
        double seconds =
                limit == null ? DEFAULT_TIME_LIMIT : TextFiles.number(limit).orElse(0);
        if (seconds <= 0) {
            throw InputException.of("%s is '%s'. Set it to a positive number of seconds.", TIME_LIMIT, limit);
        }
        return new GmshProgram(
                Objects.requireNonNullElse(System.getenv("ANECHOIC_GMSH"), "gmsh"),
                CacheFolder.path().resolve("meshes"),
                seconds,
                Double.POSITIVE_INFINITY);
    }

    /** For one of several ways to the same end. */
    public GmshProgram givingUpAfter(double seconds) {
        return new GmshProgram(program, cache, timeLimit, seconds);
    }

    public boolean isInstalled() {
        ProcessBuilder version = new ProcessBuilder(program, "--version");
        try {
            return run(version.redirectOutput(ProcessBuilder.Redirect.DISCARD), "nothing", new Log()) == 0;
        } catch (InputException absent) {
            return false;
        }
    }

    /** Meshes a user's script, and refuses it if Gmsh reports an error. */
    public Mesh mesh(Path geo, Map<String, Double> parameters, Log log) {
        String name = String.valueOf(geo.getFileName());
        GeoScript script = new GeoScript(geo, parameters);
        script.warnOfIdleParameters(log);
        return attempt(script, name, log).orElseThrow(name);
    }

    /** The curves and surfaces of a user's script, all of them, in cells of an order; none if Gmsh fails on that. */
    public Optional<Mesh> surfaces(Path geo, Map<String, Double> parameters, int order, Log log) {
        String ending =
                "Mesh.SaveAll = 1; Mesh.ElementOrder = 1; Mesh.SecondOrderLinear = 0; Mesh.SecondOrderIncomplete = 0; Mesh.HighOrderOptimize = 0;\nMesh 1; Mesh 2; SetOrder "
                        + order + ";\n";
        return attempt(new GeoScript(geo, parameters, ending), String.valueOf(geo.getFileName()), log)
                .sound();
    }

    /**
     * Meshes a script of ours as far as Gmsh can.
     *
     * @param name what is meshed, for messages
     * @param writer puts the files that the script merges in the script's folder
     */
    public Outcome attempt(String name, String script, InputWriter writer, Log log) {
        try (ScratchFolder scratch = ScratchFolder.temporary()) {
            writer.writeTo(scratch.path());
            Path geo = Files.writeString(scratch.path().resolve("script.geo"), script);
            Outcome outcome = attempt(new GeoScript(geo, Map.of()), name, log);
            String folder = scratch.path() + File.separator;
            return new Outcome(
                    outcome.mesh,
                    outcome.errors.stream()
                            .map(error -> error.replace(folder, ""))
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write the script that meshes " + name, e);
        }
    }

    private Outcome attempt(GeoScript script, String name, Log log) {
        Optional<Path> cached = script.fingerprint().map(key -> cache.resolve(key + buildStamp() + ".msh"));
        Optional<Mesh> known = cached.filter(Files::isRegularFile).flatMap(file -> readIfSound(file, name));
        if (known.isPresent()) {
            return new Outcome(known.get(), List.of());
        }
        try (ScratchFolder scratch = ScratchFolder.in(cache)) {
            Path output = scratch.path().resolve("mesh.msh");
            List<String> errors = run(script, scratch.path(), output, name, log);
            if (!Files.exists(output) || !hasCells(output)) {
                return new Outcome(null, errors);
            }
            if (!errors.isEmpty()) {
                return new Outcome(readIfSound(output, name).orElse(null), errors);
            }
            Mesh mesh = MshReader.read(output, name);
            if (cached.isPresent() && scratch.path().startsWith(cache)) {
                Files.move(output, cached.get(), StandardCopyOption.ATOMIC_MOVE);
            }
            return new Outcome(mesh, errors);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot store the mesh of " + name, e);
        }
    }

    /** Returns the first few errors. */
    private List<String> run(GeoScript script, Path folder, Path output, String name, Log log) throws IOException {
        Path messages = folder.resolve("gmsh.log");
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(script.arguments(folder));
        command.addAll(List.of("-format", "msh41", "-bin", "-v", "2", "-o", output.toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectOutput(messages.toFile());
        // Gmsh looks there first for the options that a user has saved.
        builder.environment().put("GMSH_HOME", folder.toString());
        log.progress("Meshing %s with Gmsh...", name);
        int status = run(builder, name, log);
        List<String> reported = TextFiles.read(messages)
                .replaceAll("\\e\\[\\d*m", "")
                .replace(folder + File.separator, "")
                .lines()
                .filter(line -> line.startsWith("Error"))
                .map(line -> line.replaceFirst("Error\\s*:\\s*", ""))
                .takeWhile(line -> !line.startsWith("-----"))
                .toList();
        if (reported.isEmpty() && (status != 0 || !Files.exists(output))) {
            return List.of("it stopped with status " + status);
        }
        return reported.stream()
                .filter(line -> !line.startsWith(HARMLESS))
                .limit(3)
                .toList();
    }

    private int run(ProcessBuilder builder, String name, Log log) {
        Process process;
        try {
            process = builder.redirectErrorStream(true).start();
            // Gmsh asks before it makes a very large mesh; with no input it takes its default answer.
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new InputException(
                    "Meshing needs the program Gmsh, and '" + program
                            + "' could not be run. Install it (apt install gmsh, brew install gmsh, or from gmsh.info) and put it on the PATH or name it in ANECHOIC_GMSH. A .msh file or a built-in shape needs no Gmsh.",
                    e);
        }
        Thread stop = new Thread(() -> kill(process));
        Runtime.getRuntime().addShutdownHook(stop);
        try {
            return await(process, name, log);
        } catch (InterruptedException e) {
            kill(process);
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Meshing was interrupted", e);
        } finally {
            Runtime.getRuntime().removeShutdownHook(stop);
        }
    }

    private int await(Process process, String name, Log log) throws InterruptedException {
        double limit = Math.min(timeLimit, patience);
        for (double waited = 0; waited < limit; ) {
            if (waited > 0) {
                log.progress("Gmsh has been meshing %s for %.0f s...", name, waited);
            }
            double step = Math.min(limit - waited, Math.max(SECONDS_BETWEEN_LINES, waited / 2));
            if (process.waitFor((long) Math.ceil(1000 * step), TimeUnit.MILLISECONDS)) {
                return process.exitValue();
            }
            waited += step;
        }
        kill(process);
        int status = process.waitFor();
        if (patience < timeLimit) {
            return status;
        }
        throw InputException.of(
                "Gmsh had not meshed %s after %s s, and was stopped. Check its sizes and units, or allow more time in %s.",
                name, Text.number(timeLimit), TIME_LIMIT);
    }

    /** The program may be a wrapper round the real one. */
    private static void kill(Process process) {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    /** Tells one build of Gmsh from another without starting it. */
    private String buildStamp() {
        String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1);
        Stream<File> places = program.contains(File.separator)
                ? Stream.of(new File(program))
                : Arrays.stream(folders)
                        .flatMap(folder -> Stream.of(new File(folder, program), new File(folder, program + ".exe")));
        return places.filter(File::isFile)
                .findFirst()
                .map(file -> Text.format("-%x", Objects.hash(file.getPath(), file.length(), file.lastModified())))
                .orElse("");
    }

    private static boolean hasCells(Path file) throws IOException {
        long size = Files.size(file);
        return size > LONGEST_EMPTY_MESH
                || (size >= SMALLEST_MESH
                        && Files.readString(file, StandardCharsets.ISO_8859_1).contains("$Elements"));
    }

    private static Optional<Mesh> readIfSound(Path file, String name) {
        try {
            return Optional.of(MshReader.read(file, name));
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }

    /** Writes the inputs of a script. */
    public interface InputWriter {
        void writeTo(Path folder) throws IOException;
    }

    /** What Gmsh made, if anything, and the errors that it reported. */
    public record Outcome(@Nullable Mesh mesh, List<String> errors) {
        /** The mesh, if it was made without an error. */
        public Optional<Mesh> sound() {
            return Optional.ofNullable(errors.isEmpty() ? mesh : null);
        }

        /** Whether a line of the script could not be carried out, so that any mesh is of something else. */
        public boolean stoppedAtALine() {
            return errors.stream().anyMatch(error -> error.contains("', line "));
        }

        public Mesh orElseThrow(String name) {
            return sound().orElseThrow(() -> refusal(name));
        }

        public InputException refusal(String name) {
            return errors.isEmpty()
                    ? InputException.of("Gmsh found nothing to mesh in %s. Give it lines, surfaces or volumes.", name)
                    : InputException.of(
                            "Gmsh could not mesh %s: %s. Open it in Gmsh to find the fault.",
                            name, String.join("; ", errors));
        }
    }
}
