package dev.anechoic.meshio.gmsh;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.meshio.internal.files.ScratchFolder;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.meshio.internal.msh.MshReader;
import dev.anechoic.solvers.internal.system.CacheFolder;
import dev.anechoic.solvers.support.InputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Runs {@code gmsh}, and keeps its meshes in the cache folder. */
final class GmshProgram {
    /** Gmsh's header and empty sections take fewer bytes than this, and a mesh of one line takes more. */
    private static final int SMALLEST_MESH = 200;

    private GmshProgram() {}

    static boolean isInstalled() {
        try {
            return run(List.of(program(), "--version"), ProcessBuilder.Redirect.DISCARD) == 0;
        } catch (InputException absent) {
            return false;
        }
    }

    static Mesh mesh(Path geo, Map<String, Double> parameters) {
        return mesh(geo, parameters, program(), CacheFolder.path().resolve("meshes"));
    }

    static Mesh mesh(Path geo, Map<String, Double> parameters, String program, Path cache) {
        String name = String.valueOf(geo.getFileName());
        GeoScript script = new GeoScript(geo, parameters);
        Optional<Path> cached = script.fingerprint().map(key -> cache.resolve(key + ".msh"));
        Optional<Mesh> known = cached.filter(Files::isRegularFile).flatMap(file -> readIfSound(file, name));
        if (known.isPresent()) {
            return known.get();
        }
        try (ScratchFolder scratch = ScratchFolder.in(cache)) {
            Path output = scratch.path().resolve("mesh.msh");
            Path log = scratch.path().resolve("gmsh.log");
            List<String> command = new ArrayList<>(List.of(program));
            command.addAll(script.arguments(scratch.path()));
            command.addAll(List.of("-format", "msh41", "-bin", "-v", "2", "-o", output.toString()));
            int status = run(command, ProcessBuilder.Redirect.to(log.toFile()));
            List<String> errors = TextFiles.read(log)
                    .replaceAll("\\e\\[\\d*m", "")
                    .replace(scratch.path() + File.separator, "")
                    .lines()
                    .filter(line -> line.startsWith("Error"))
                    .map(line -> line.replaceFirst("Error\\s*:\\s*", ""))
                    .limit(3)
                    .toList();
            if (status != 0 || !errors.isEmpty() || !Files.exists(output)) {
                throw InputException.of(
                        "Gmsh could not mesh %s: %s. Open it in Gmsh to find the fault.",
                        name, errors.isEmpty() ? "it stopped with status " + status : String.join("; ", errors));
            }
            if (Files.size(output) < SMALLEST_MESH) {
                throw InputException.of("Gmsh found nothing to mesh in %s. Give it lines, surfaces or volumes.", name);
            }
            Mesh mesh = MshReader.read(output, name);
            if (cached.isPresent() && scratch.path().startsWith(cache)) {
                Files.move(output, cached.get(), StandardCopyOption.ATOMIC_MOVE);
            }
            return mesh;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot store the mesh of " + name, e);
        }
    }

    private static Optional<Mesh> readIfSound(Path file, String name) {
        try {
            return Optional.of(MshReader.read(file, name));
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }

    private static String program() {
        return Objects.requireNonNullElse(System.getenv("ANECHOIC_GMSH"), "gmsh");
    }

    private static int run(List<String> command, ProcessBuilder.Redirect log) {
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log)
                    .start();
            // Gmsh asks before it makes a very large mesh; with no input it takes its default answer.
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new InputException(
                    "Meshing needs the program Gmsh, and '" + command.get(0)
                            + "' could not be run. Install it (apt install gmsh, brew install gmsh, or from gmsh.info) and put it on the PATH or name it in ANECHOIC_GMSH. A .msh file or a built-in shape needs no Gmsh.",
                    e);
        }
        Thread stop = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(stop);
        try {
            return process.waitFor();
        } catch (InterruptedException e) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Meshing was interrupted", e);
        } finally {
            Runtime.getRuntime().removeShutdownHook(stop);
        }
    }
}
