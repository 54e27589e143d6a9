package dev.anechoic.solvers.support;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.complex.Complex;

/** Checks of option values, with messages placed under the option's study key. */
public final class Require {
    private Require() {}

    public static double positive(String key, double value) {
        that(key, value > 0 && Double.isFinite(value), "must be a positive number, but is " + Text.number(value));
        return value;
    }

    public static double notNegative(String key, double value) {
        that(key, value >= 0 && Double.isFinite(value), "must be zero or more, but is " + Text.number(value));
        return value;
    }

    public static int between(String key, int value, int least, int most) {
        that(key, value >= least && value <= most, "must be from " + least + " to " + most + ", but is " + value);
        return value;
    }

    public static Complex finite(String key, Complex value) {
        that(key, value.isFinite(), "must be a finite number");
        return value;
    }

    /** Refuses the first of some names that is not a known one, under some study keys. */
    public static void among(String kind, Collection<String> names, Collection<String> known, String... keys) {
        for (String name : names) {
            if (!known.contains(name)) {
                throw InputException.unknown(kind, name, known).under(keys);
            }
        }
    }

    /** The entry of a name, or else the same refusal. */
    public static <T> T entry(String kind, String name, Map<String, T> known, String... keys) {
        among(kind, List.of(name), known.keySet(), keys);
        return Objects.requireNonNull(known.get(name));
    }

    /** Refuses with "'key' problem." unless the condition holds. */
    public static void that(String key, boolean condition, String problem) {
        if (!condition) {
            throw new InputException("'" + key + "' " + problem + ".").under(key);
        }
    }
}
