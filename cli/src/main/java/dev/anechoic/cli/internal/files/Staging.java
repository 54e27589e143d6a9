package dev.anechoic.cli.internal.files;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.solvers.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A hidden folder in which a run's files grow, and from which they replace the earlier results only when all are whole.
 * The earlier results are those that the earlier summary lists; no other file is ever replaced or deleted.
 */
public final class Staging implements AutoCloseable {
    /** The summary, which lists the other files and is the last to arrive. */
    public static final String SUMMARY = "summary.json";

    private static final String LOCK = ".lock";
    /** Lists our files while they are being replaced, when there is no summary to do so. */
    private static final String OWNED = ".owned.json";

    private final Path folder;
    private final Path partial;
    private final boolean created;
    private final FileChannel lock;
    private final Set<String> owned = new TreeSet<>();
    private boolean keep;

    public Staging(Path folder) {
        this.folder = folder;
        partial = folder.resolve(".anechoic-partial");
        created = !Files.exists(folder);
        try {
            Files.createDirectories(partial);
            lock = FileChannel.open(partial.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!Files.isSymbolicLink(partial) && acquire()) {
                owned.addAll(listedIn(folder.resolve(SUMMARY)));
                owned.addAll(listedIn(partial.resolve(OWNED)));
                return;
            }
            lock.close();
        } catch (IOException e) {
            String reason = Files.isRegularFile(folder) ? "it is a file" : "it cannot be created or written to";
            throw new InputException(
                    "Cannot put results in " + folder + ": " + reason + ". Choose another folder with --out.", e);
        }
        throw InputException.of(
                "Another run is writing to %s. Wait for it, or choose another folder with --out.", folder);
    }

    public Path folder() {
        return folder;
    }

    /** Where to write a file. One whose name starts with a dot serves the run alone, and is not published. */
    public Path file(String name) {
        if (!name.matches("[\\p{L}\\d_.][\\p{L}\\d_.-]*")) {
            throw new IllegalArgumentException("'" + name + "' cannot name a result file");
        }
        if (!name.startsWith(".")
                && !owned.contains(name)
                && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
            throw InputException.of(
                    "%s would be replaced, but no earlier run wrote it. Move it, or choose another folder with --out.",
                    folder.resolve(name));
        }
        return partial.resolve(name);
    }

    /** Every file written so far, in alphabetical order. */
    public List<String> names() {
        return Stream.of(Objects.requireNonNullElse(partial.toFile().list(), new String[0]))
                .filter(name -> !name.equals(LOCK) && !name.equals(OWNED))
                .sorted()
                .toList();
    }

    /** The files that would be published. */
    public List<String> visibleNames() {
        return names().stream().filter(name -> !name.startsWith(".")).toList();
    }

    /** Says whether what has been written is worth keeping if the run fails. */
    public void keepOnFailure(boolean wanted) {
        keep = wanted;
    }

    public void delete(Collection<String> names) throws IOException {
        for (String name : names) {
            Files.deleteIfExists(partial.resolve(name));
        }
    }

    /** Writes a small file so that a kill leaves either the old one or the new. */
    public void replace(String name, String text) throws IOException {
        Files.move(
                Files.writeString(partial.resolve(".next"), text),
                partial.resolve(name),
                StandardCopyOption.ATOMIC_MOVE);
    }

    /** Moves the files into place by renaming, which needs no space. A folder with a summary is always complete. */
    public void publish() throws IOException {
        List<String> fresh = visibleNames();
        fresh.forEach(this::file);
        owned.addAll(fresh);
        replace(OWNED, Json.compact(Map.of("format_version", 1, "files", owned)));
        keep = false;
        delete(names().stream().filter(name -> name.startsWith(".")).toList());
        Files.deleteIfExists(folder.resolve(SUMMARY));
        for (String name : owned) {
            if (!fresh.contains(name) && Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                Files.delete(folder.resolve(name));
            } else if (fresh.contains(name) && !name.equals(SUMMARY)) {
                Files.move(partial.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
        }
        Files.move(partial.resolve(SUMMARY), folder.resolve(SUMMARY), StandardCopyOption.ATOMIC_MOVE);
        Files.delete(partial.resolve(OWNED));
    }

    @Override
    public void close() {
        try (lock) {
            delete(keep ? List.of() : names());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot clear " + partial, e);
        }
        // Each of these fails harmlessly on a folder that still holds something.
        if (partial.resolve(LOCK).toFile().delete() && partial.toFile().delete() && created) {
            folder.toFile().delete();
        }
    }

    private boolean acquire() {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldHere) {
            return false;
        } catch (IOException noLocks) {
            // Some network file systems have no locks, and must still take results.
            return true;
        }
    }

    private static List<String> listedIn(Path summary) {
        try {
            Map<String, Object> entries = Files.isRegularFile(summary) ? Json.read(summary) : Map.of();
            return entries.containsKey("format_version") && entries.get("files") instanceof List<?> files
                    ? files.stream()
                            .map(String::valueOf)
                            .filter(name -> name.matches("[\\p{L}\\d_][\\p{L}\\d_.-]*"))
                            .toList()
                    : List.of();
        } catch (IOException notOurs) {
            return List.of();
        }
    }
}
