package dev.anechoic.solvers.internal.system;

import java.nio.file.Path;
import java.util.Map;

/** The folder in which Anechoic keeps, for each user, files that it can always make again. */
public final class CacheFolder {
    private CacheFolder() {}

    /**
     * {@code ANECHOIC_CACHE} if that is set, else a folder in {@code XDG_CACHE_HOME}, else one in the
     * system's usual place. It need not exist yet, and may not be writable.
     */
    public static Path path() {
        return path(System.getenv(), System.getProperty("os.name"), System.getProperty("user.home"));
    }

    static Path path(Map<String, String> environment, String system, String home) {
        String chosen = environment.getOrDefault("ANECHOIC_CACHE", "");
        if (!chosen.isBlank()) {
            return Path.of(chosen).toAbsolutePath();
        }
        // The XDG specification says to ignore a relative path.
        Path shared = Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""));
        if (shared.isAbsolute()) {
            return shared.resolve("anechoic");
        }
        if (system.startsWith("Windows")) {
            return Path.of(environment.getOrDefault("LOCALAPPDATA", home), "anechoic", "cache");
        }
        return Path.of(home, system.startsWith("Mac") ? "Library/Caches" : ".cache", "anechoic");
    }
}
