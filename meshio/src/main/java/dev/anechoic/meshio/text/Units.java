package dev.anechoic.meshio.text;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the units of a table's header: products and quotients of prefixed symbols, with powers. */
final class Units {
    /** Symbols and words whose case does not matter, as people type them. */
    private static final Map<String, Double> WORDS = words();

    private static final Map<String, Double> SYMBOLS = Map.ofEntries(
            Map.entry("m", 1.0),
            Map.entry("s", 1.0),
            Map.entry("g", 1e-3),
            Map.entry("N", 1.0),
            Map.entry("Nm", 1.0),
            Map.entry("Ns", 1.0),
            Map.entry("Pa", 1.0),
            Map.entry("Pas", 1.0),
            Map.entry("Hz", 1.0),
            Map.entry("V", 1.0),
            Map.entry("W", 1.0),
            Map.entry("rad", 1.0),
            Map.entry("Rayl", 1.0),
            Map.entry("rayl", 1.0),
            Map.entry("bar", 1e5));
    private static final Map<Character, Double> PREFIXES = Map.of(
            'n', 1e-9, 'µ', 1e-6, 'μ', 1e-6, 'u', 1e-6, 'm', 1e-3, 'c', 1e-2, 'k', 1e3, 'K', 1e3, 'M', 1e6, 'G', 1e9);
    private static final Pattern POWER = Pattern.compile("([\\p{L}%]+)\\^?(-?\\d)?");

    private Units() {}

    /** The SI value of one unit, if it is known. All that follows a slash divides. */
    static OptionalDouble factor(String unit) {
        String plain = unit.strip()
                .replace("²", "2")
                .replace("³", "3")
                .replace("¹", "1")
                .replace('⁻', '-')
                .replace("**", "^");
        double factor = 1;
        int sign = 1;
        for (String side : plain.split("/", -1)) {
            for (String token : side.strip().split("[\\s·⋅*.()]+", -1)) {
                if (!Set.of("", "1", "-").contains(token)) {
                    Matcher power = POWER.matcher(token);
                    // "ms-1" is metres per second to some, and one per millisecond to others.
                    Double base = power.matches() && !token.matches("ms\\^?-\\d") ? symbol(power.group(1)) : null;
                    if (base == null) {
                        return OptionalDouble.empty();
                    }
                    factor *= Math.pow(base, sign * Integer.parseInt(Objects.requireNonNullElse(power.group(2), "1")));
                }
            }
            sign = -1;
        }
        return OptionalDouble.of(factor);
    }

    private static @Nullable Double symbol(String text) {
        Double prefix = PREFIXES.get(text.charAt(0));
        Double rest = SYMBOLS.get(text.substring(1));
        Double prefixed = prefix == null || rest == null ? null : prefix * rest;
        // Written with care, these are milli; "mpa" and "mhz" are mega.
        if (Set.of("mPa", "mHz", "mRayl").contains(text)) {
            return prefixed;
        }
        String lower = text.toLowerCase(Locale.ROOT);
        return Stream.of(
                        SYMBOLS.get(text),
                        WORDS.get(lower),
                        prefixed,
                        lower.length() > 3 ? WORDS.get(lower.replaceFirst("s$", "")) : null)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static Map<String, Double> words() {
        Map<String, Double> words = new HashMap<>();
        BiConsumer<Double, String> define =
                (value, names) -> Pattern.compile(" ").splitAsStream(names).forEach(name -> words.put(name, value));
        define.accept(1.0, "m metre meter s sec second hz hertz pa pascal newton rayl kg");
        define.accept(1e-2, "cm centimetre centimeter % percent");
        define.accept(1e-3, "mm millimetre millimeter ms msec millisecond");
        define.accept(1e-6, "um micron micrometre micrometer usec µsec μsec microsecond");
        define.accept(1e-9, "ns nsec nanosecond");
        define.accept(1e3, "km kilometre kilometer khz kilohertz kpa krayl");
        define.accept(1e6, "mhz megahertz mpa mrayl");
        define.accept(1e9, "ghz gpa");
        define.accept(60.0, "min minute");
        define.accept(1 / 60.0, "rpm");
        define.accept(0.0254, "in inch inches");
        define.accept(0.3048, "ft foot feet");
        define.accept(4.4482216152605, "lbf");
        define.accept(4.4482216152605 / (0.0254 * 0.0254), "psi");
        return Map.copyOf(words);
    }
}
