package dev.anechoic.cli.internal.binding;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.List;

/** Numbers from one value to another, with both ends. */
public record Range(
        @Option(value = "The first value.", required = true) double from,
        @Option(value = "The last value.", required = true) double to,

        @Option(value = "How many values there are.", required = true)
        int count,

        @Option("Equal steps, or equal ratios.") Spacing spacing) {
    public Range {
        Require.between("count", count, from == to ? 1 : 2, 1_000_000);
        Require.that("spacing", spacing == Spacing.LINEAR || from * to > 0, "cannot be logarithmic through zero");
    }

    public Range() {
        this(0, 1, 2, Spacing.LINEAR);
    }

    public List<Double> values() {
        List<Double> values = new ArrayList<>();
        for (int i = 0; i < count - 1; i++) {
            values.add(
                    spacing == Spacing.LINEAR
                            ? from + (to - from) * i / (count - 1)
                            : from * Math.pow(to / from, i / (count - 1.0)));
        }
        values.add(to);
        return values;
    }

    /** How the values are spread; the last two are the same. */
    public enum Spacing {
        LINEAR,
        LOGARITHMIC,
        LOG
    }
}
