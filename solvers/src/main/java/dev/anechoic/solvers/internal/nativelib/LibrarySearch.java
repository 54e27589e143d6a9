package dev.anechoic.solvers.internal.nativelib;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tries the places where a library may lie, and keeps the loader's reason for each that fails. */
final class LibrarySearch {
    /** Names a folder whose libraries come before all others. */
    static final String CHOSEN = "ANECHOIC_LIBRARIES";

    /** Keeps the libraries reachable: JNA unloads one that is not. */
    private static final Set<NativeLibrary> LOADED = ConcurrentHashMap.newKeySet();

    private final Set<String> reasons = new LinkedHashSet<>();

    /**
     * The files of these names in the chosen folder and then in some others; the bare names, for the system's loader; and
     * the files in the active conda environment.
     */
    static List<String> candidates(List<String> names, List<Path> folders) {
        return Stream.of(
                        filesIn(variable(CHOSEN), names),
                        filesIn(folders.stream(), names),
                        names.stream(),
                        filesIn(variable("CONDA_PREFIX").map(prefix -> prefix.resolve("lib")), names))
                .flatMap(Function.identity())
                .toList();
    }

    private static Stream<Path> variable(String name) {
        return Stream.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }

    private static Stream<String> filesIn(Stream<Path> folders, List<String> names) {
        return folders.flatMap(folder -> names.stream().map(folder::resolve))
                .filter(Files::isRegularFile)
                .map(file -> file.toAbsolutePath().toString());
    }

    /** The first that loads and has a function. With private symbols, other copies of it play no part. */
    Optional<NativeLibrary> first(List<String> candidates, String function, boolean global) {
        for (String candidate : candidates) {
            Optional<NativeLibrary> library = load(candidate, global);
            if (library.filter(loaded -> has(loaded, function)).isPresent()) {
                return library;
            }
            library.ifPresent(loaded -> reasons.add(candidate + " lacks " + function));
        }
        return Optional.empty();
    }

    Optional<NativeLibrary> load(String file, boolean global) {
        int lazy = 1;
        int scope = Platform.isMac() ? (global ? 0x8 : 0x4) : (global ? 0x100 : 0);
        try {
            NativeLibrary library = NativeLibrary.getInstance(
                    file, Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, lazy | scope));
            LOADED.add(library);
            return Optional.of(library);
        } catch (UnsatisfiedLinkError failure) {
            // JNA's first line only repeats the name, and the loader's own words follow.
            String reason =
                    String.valueOf(failure.getMessage()).lines().limit(2).reduce("", (first, last) -> last);
            if (!reason.matches("(lib)?" + Pattern.quote(file) + "(\\.so)?: cannot open shared object file.*")) {
                reasons.add(reason);
            }
            return Optional.empty();
        }
    }

    static boolean has(NativeLibrary library, String symbol) {
        try {
            library.getGlobalVariableAddress(symbol);
            return true;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }

    /** Why each library that exists would not load; empty if there was none. */
    String reasons() {
        return String.join("; ", reasons);
    }
}
