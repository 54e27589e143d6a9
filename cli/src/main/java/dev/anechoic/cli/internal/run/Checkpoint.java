package dev.anechoic.cli.internal.run;

import dev.anechoic.cli.internal.files.RunFiles;
import dev.anechoic.cli.internal.files.Staging;
import dev.anechoic.cli.internal.files.Version;
import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How far a run has come, saved beside its unfinished files.
 *
 * @param fingerprint stands for everything that the results depend on
 * @param run the run of the sweep that is under way, from 0
 * @param steps the steps of that run up to which all is recorded
 * @param mesh a digest of that run's mesh, which also covers files that a geometry script includes
 * @param mesher the generation of the automatic domain, each of which meshes a body differently
 * @param summaries the summary of each run so far, the last perhaps unfinished
 */
record Checkpoint(
        String fingerprint,
        int run,
        int steps,
        String mesh,
        int mesher,
        Map<String, Long> lengths,
        List<Map<String, Object>> summaries,
        List<String> warnings) {
    private static final String FILE = ".checkpoint.json";

    /** Of this file and of the saved state beside it, whose arrays are in the order of the analysis that saved them. */
    private static final int FORMAT_VERSION = 1;

    /** Checkpoints of the first generation do not name it. */
    static final int MESHER = 2;

    static Checkpoint start(String fingerprint) {
        return new Checkpoint(fingerprint, 0, 0, "", MESHER, Map.of(), List.of(), List.of());
    }

    /** Whether the run under way can go on with a mesh of this digest. */
    boolean admits(String digest, boolean automatic) {
        return digest.equals(mesh) || (automatic && mesher < MESHER);
    }

    /** Takes up the files that an interrupted run left, if it left any. */
    static Optional<Checkpoint> restore(RunFiles files, String fingerprint) {
        Path file = files.staging().file(FILE);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        files.staging().keepOnFailure(true);
        Checkpoint saved;
        try {
            Map<String, Object> json = Json.read(file);
            if (json.get("format_version") instanceof Integer version && version > FORMAT_VERSION) {
                throw InputException.of(
                        "The unfinished results in %s are from a later release, %s. Resume them with that, or run without --resume.",
                        files.staging().folder(), json.get("version"));
            }
            saved = parse(json);
        } catch (IOException | ClassCastException | java.util.NoSuchElementException e) {
            throw new InputException(
                    "The unfinished results in " + files.staging().folder()
                            + " are damaged. Run again without --resume.",
                    e);
        }
        if (!saved.fingerprint.equals(fingerprint)) {
            throw changed();
        }
        files.rewind(saved.lengths);
        saved.warnings.forEach(warning -> files.log().warn("%s", warning));
        return Optional.of(saved);
    }

    static InputException changed() {
        return new InputException(
                "Cannot resume: the inputs have changed since the interrupted run. The study, its files, --set and the number of ranks must be the same. Restore them, or run without --resume.");
    }

    void save(Staging staging) {
        try {
            Map<String, @Nullable Object> json = Options.valuesOf(this);
            json.put("format_version", FORMAT_VERSION);
            json.put("version", Version.current());
            staging.replace(FILE, Json.compact(json));
            staging.keepOnFailure(true);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write to " + staging.folder(), e);
        }
    }

    private static Checkpoint parse(Map<String, Object> json) {
        Function<String, Object> entry =
                key -> Optional.ofNullable(json.get(key)).orElseThrow();
        Map<String, Long> lengths = new HashMap<>();
        ((Map<?, ?>) entry.apply("lengths"))
                .forEach((name, length) -> lengths.put((String) name, ((Number) length).longValue()));
        List<Map<String, Object>> summaries = new ArrayList<>();
        for (Object saved : (List<?>) entry.apply("summaries")) {
            Map<String, Object> summary = new LinkedHashMap<>();
            ((Map<?, ?>) saved).forEach((key, value) -> summary.put((String) key, value));
            summaries.add(summary);
        }
        return new Checkpoint(
                (String) entry.apply("fingerprint"),
                (Integer) entry.apply("run"),
                (Integer) entry.apply("steps"),
                (String) entry.apply("mesh"),
                (Integer) json.getOrDefault("mesher", 1),
                lengths,
                summaries,
                ((List<?>) entry.apply("warnings"))
                        .stream().map(String.class::cast).toList());
    }
}
