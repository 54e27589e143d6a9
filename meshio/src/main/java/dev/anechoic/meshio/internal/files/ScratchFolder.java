package dev.anechoic.meshio.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder that is deleted with all that it holds. */
public record ScratchFolder(Path path) implements AutoCloseable {
    public static ScratchFolder temporary() throws IOException {
        return new ScratchFolder(Files.createTempDirectory("anechoic"));
    }

    /** Inside a folder if that can be written, and else among the temporary files. */
    public static ScratchFolder in(Path parent) throws IOException {
        try {
            return new ScratchFolder(Files.createTempDirectory(Files.createDirectories(parent), "run"));
        } catch (IOException readOnly) {
            return temporary();
        }
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
