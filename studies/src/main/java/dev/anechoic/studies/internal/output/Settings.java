package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.model.Exterior;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plug-in's options as a study would give them. */
public final class Settings {
    private Settings() {}

    /** Such as {@code {type: aml, layers: 1}}. */
    public static String entryOf(Exterior exterior) {
        return Stream.concat(Stream.of("type: " + Plugins.nameOf(exterior)), changes(exterior).stream())
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** The options that differ from their defaults, such as {@code layers: 1, order: 3}, or else {@code default}. */
    public static String changesOf(Exterior exterior) {
        List<String> changes = changes(exterior);
        return changes.isEmpty() ? "default" : String.join(", ", changes);
    }

    private static List<String> changes(Exterior exterior) {
        if (!(exterior instanceof Record options)) {
            return List.of();
        }
        Map<String, @Nullable Object> defaults =
                Plugins.all(Exterior.class).get(Plugins.nameOf(exterior)) instanceof Record standard
                        ? Options.valuesOf(standard)
                        : Map.of();
        return Options.valuesOf(options).entrySet().stream()
                .filter(entry ->
                        entry.getValue() != null && !Objects.deepEquals(entry.getValue(), defaults.get(entry.getKey())))
                .map(entry -> entry.getKey() + ": " + word(Objects.requireNonNull(entry.getValue())))
                .toList();
    }

    /** A copy of a map of options, with one more entry. */
    public static <T> Map<String, T> and(Map<String, T> map, String key, T value) {
        Map<String, T> more = new LinkedHashMap<>(map);
        more.put(key, value);
        return more;
    }

    private static String word(Object value) {
        if (value instanceof Double number) {
            return Text.number(number);
        }
        return value instanceof double[] numbers
                ? Arrays.toString(numbers)
                : value instanceof Enum<?> ? value.toString().toLowerCase(Locale.ROOT) : value.toString();
    }
}
