package dev.anechoic.meshio.internal.gmsh;

import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A geometry script with the files that it names. Gmsh gets a copy if the text has to change on the way. */
final class GeoScript {
    private static final Pattern COMMENT_OR_STRING =
            Pattern.compile("\"[^\"]*+\"|//[^\\n]*+|/\\*.*?\\*/", Pattern.DOTALL);
    private static final Pattern REFERENCE =
            Pattern.compile("\\b(?:Include|Merge|ShapeFromFile)\\b\\s*\\(?\\s*(?:\"([^\"]*)\")?");
    private static final Pattern BLOCK = Pattern.compile("\\b(?:(If|For|Macro|Function)|EndIf|EndFor|Return)\\b");
    private static final Pattern ASSIGNED = Pattern.compile("(?<![\\w.])([A-Za-z_]\\w*+)\\s*=(?!=)");
    private static final Pattern EXIT_OR_BLOCK = Pattern.compile(
            "\"[^\"]*+\"|\\b(?<exit>Exit\\b[^;\"]*+;)|\\b(?<begin>If|For|Macro|Function)\\b|\\b(?<end>EndIf|EndFor|Return)\\b");

    /** Whatever a script sets, its mesh comes back in one file that keeps the groups. */
    private static final String OUTPUT_OPTIONS =
            "Mesh.MshFileVersion = 4.1; Mesh.Binary = 1; Mesh.PartitionSplitMeshFiles = 0;\n";

    private static final int DEEPEST = 20;

    private final Path file;
    private final String ending;
    private final Map<String, Double> parameters;
    private final Set<String> unassigned;
    private final MessageDigest digest;
    /** The text of each script, with its parameters set and its paths absolute; the main one is last. */
    private final Map<String, String> copies = new LinkedHashMap<>();

    private boolean edited;
    private boolean cacheable = true;

    GeoScript(Path file, Map<String, Double> parameters) {
        this(file, parameters, "");
    }

    /** @param ending commands of ours that mesh the script's geometry, in place of Gmsh's usual way */
    GeoScript(Path file, Map<String, Double> parameters, String ending) {
        this.ending = ending;
        this.file = file.toAbsolutePath();
        this.parameters = new TreeMap<>(parameters);
        unassigned = new TreeSet<>(parameters.keySet());
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        digest.update((OUTPUT_OPTIONS + ending + this.parameters).getBytes(StandardCharsets.UTF_8));
        load(file, String.valueOf(file.getFileName()), 0);
        String all = String.join("\n", copies.values());
        parameters.forEach((name, value) -> {
            if (!name.matches("[A-Za-z_]\\w*")
                    || !Pattern.compile("\\b" + name + "\\b").matcher(all).find()) {
                List<String> known = ASSIGNED.matcher(all)
                        .results()
                        .map(match -> match.group(1))
                        .distinct()
                        .toList();
                throw InputException.unknown("parameter of " + file.getFileName() + ":", name, known)
                        .under("parameters", name);
            }
            Require.that(name, Double.isFinite(value), "must be a finite number");
        });
    }

    /** Warns of a parameter that the script never reads, or that it always sets again. */
    void warnOfIdleParameters(Log log) {
        String all =
                COMMENT_OR_STRING.matcher(String.join("\n", copies.values())).replaceAll("\"\"");
        for (String name : parameters.keySet()) {
            Pattern mention = Pattern.compile("(?<![\\w.])" + name + "\\b");
            List<MatchResult> settings =
                    assignmentOf(name).matcher(all).results().toList();
            if (mention.matcher(all).results().count() <= settings.size()) {
                log.warn(
                        "Nothing in %s reads the parameter '%s', so it has no effect. Use it there, or remove it.",
                        file.getFileName(), name);
            }
            settings.stream()
                    .skip(1)
                    .filter(again -> !mention.matcher(again.group(1)).find() && isUnconditional(all, again.start(1)))
                    .findFirst()
                    .ifPresent(again -> log.warn(
                            "%s sets the parameter '%s' again, with '%s = %s;', so the given value has no effect from there on. Remove that line.",
                            file.getFileName(), name, name, again.group(1).strip()));
        }
    }

    private static boolean isUnconditional(String text, int place) {
        return BLOCK.matcher(text)
                        .region(0, place)
                        .results()
                        .mapToInt(word -> word.group(1) != null ? 1 : -1)
                        .sum()
                == 0;
    }

    /** A plain assignment, with its value as the first group. */
    private static Pattern assignmentOf(String name) {
        return Pattern.compile(
                "(?:^|[;)]|\\bEndIf|\\bEndFor|\\bReturn)\\s*" + Pattern.quote(name) + "\\s*=(?!=)([^;]*)(?=;)");
    }

    /** A name for everything that the mesh depends on; empty if the script computes the name of a file. Ask once. */
    Optional<String> fingerprint() {
        return cacheable ? Optional.of(HexFormat.of().formatHex(digest.digest(), 0, 16)) : Optional.empty();
    }

    /** Gmsh's arguments for this script. Any copies go in the folder. */
    List<String> arguments(Path folder) throws IOException {
        Path main = file;
        if (edited) {
            for (Map.Entry<String, String> copy : copies.entrySet()) {
                main = Files.writeString(folder.resolve(copy.getKey()), copy.getValue());
            }
        }
        boolean meshesItself = !ending.isEmpty()
                || copies.values().stream()
                        .anyMatch(Pattern.compile("\\bMesh\\s+[123]\\s*;").asPredicate());
        // Unlike a file on the command line, an included one does not bring the options saved beside it.
        Path outer = Files.writeString(
                folder.resolve("outer.script.geo"), "Include \"" + slashed(main) + "\";\n" + ending + OUTPUT_OPTIONS);
        List<String> arguments = new ArrayList<>(List.of(outer.toString(), meshesItself ? "-save" : "-3"));
        parameters.forEach((name, value) -> arguments.addAll(List.of("-setnumber", name, value.toString())));
        return arguments;
    }

    private void load(Path script, String copyName, int depth) {
        if (depth > DEEPEST) {
            throw InputException.of("%s includes itself. Remove the circular Include.", script.getFileName());
        }
        String text = TextFiles.read(script);
        digest.update(text.getBytes(StandardCharsets.UTF_8));
        try {
            // Gmsh reads neither UTF-16 nor a byte-order mark, and can lose a last line that has no end.
            edited |= !text.endsWith("\n")
                    || !Arrays.equals(Files.readAllBytes(script), text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw TextFiles.unreadable(script, e);
        }
        text = COMMENT_OR_STRING
                .matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        match.group().startsWith("\"")
                                ? match.group()
                                : match.group().replaceAll("[^\\n]", " ")));
        String lasting = withoutExit(text);
        edited |= !lasting.equals(text);
        Path folder = Objects.requireNonNull(script.toAbsolutePath().getParent());
        text = REFERENCE
                .matcher(assign(lasting))
                .replaceAll(match -> Matcher.quoteReplacement(follow(match, folder, depth)));
        copies.put(
                copyName,
                text.replaceAll("\\bCurrentDir(ectory)?\\b", Matcher.quoteReplacement("\"" + slashed(folder) + "/\""))
                        + "\n");
    }

    /** Exit would end Gmsh before it has written our mesh. The text ends there instead, unless it is inside a block. */
    private static String withoutExit(String text) {
        StringBuilder kept = new StringBuilder();
        Matcher match = EXIT_OR_BLOCK.matcher(text);
        int depth = 0;
        while (match.find()) {
            depth += match.group("begin") != null ? 1 : match.group("end") != null ? -1 : 0;
            match.appendReplacement(kept, match.group("exit") == null ? "$0" : "");
            if (match.group("exit") != null && depth == 0) {
                return kept.toString();
            }
        }
        return match.appendTail(kept).toString();
    }

    /** A plain assignment would undo {@code -setnumber}, so the first one of each parameter is rewritten. */
    private String assign(String text) {
        String result = text;
        for (String name : List.copyOf(unassigned)) {
            Matcher match = assignmentOf(name).matcher(result);
            if (match.find()) {
                result = result.substring(0, match.start(1))
                        + parameters.get(name)
                        + match.group(1).replaceAll("[^\\n]", "")
                        + result.substring(match.end(1));
                unassigned.remove(name);
                edited = true;
            }
        }
        return result;
    }

    private String follow(MatchResult reference, Path folder, int depth) {
        if (reference.group(1) == null) {
            cacheable = false;
            return reference.group();
        }
        Path named = folder.resolve(reference.group(1));
        String target = slashed(named);
        if (target.toLowerCase(Locale.ROOT).endsWith(".geo")) {
            target = depth + "-" + copies.size() + "-" + named.getFileName();
            load(named, target, depth + 1);
        } else {
            try (InputStream stream = new DigestInputStream(Files.newInputStream(named), digest)) {
                stream.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw TextFiles.unreadable(named, e);
            }
        }
        return reference.group().substring(0, reference.start(1) - reference.start()) + target + "\"";
    }

    private static String slashed(Path path) {
        return path.toString().replace('\\', '/');
    }
}
