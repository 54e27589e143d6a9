package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.model.Exterior;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A plug-in's options as a study would give them. */
public final class Settings {
    private Settings() {}

    /** Such as {@code {type: aml, layers: 1}}. */
    public static String entryOf(Exterior exterior) {
        String changes = changesOf(exterior);
        return "{type: " + Plugins.nameOf(exterior) + (changes.isEmpty() ? "" : ", " + changes) + "}";
    }

    /** The options that differ from their defaults, such as {@code layers: 1, order: 3}. */
    public static String changesOf(Exterior exterior) {
        if (!(exterior instanceof Record options)) {
            return "";
        }
        Map<String, @Nullable Object> defaults =
                Plugins.all(Exterior.class).get(Plugins.nameOf(exterior)) instanceof Record standard
                        ? Options.valuesOf(standard)
                        : Map.of();
        return Options.valuesOf(options).entrySet().stream()
                .filter(entry ->
                        entry.getValue() != null && !Objects.deepEquals(entry.getValue(), defaults.get(entry.getKey())))
                .map(entry -> entry.getKey() + ": " + word(Objects.requireNonNull(entry.getValue())))
                .collect(Collectors.joining(", "));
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
