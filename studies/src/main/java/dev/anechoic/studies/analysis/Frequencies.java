package dev.anechoic.studies.analysis;

import dev.anechoic.fem.model.Band;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The frequencies of an analysis, in Hz. A study gives a number, a list, or {@code {from, to, count, spacing}}. */
public record Frequencies(List<Double> values) {
    public Frequencies {
        values = List.copyOf(values);
        values.forEach(value -> Require.positive("frequencies", value));
    }

    public static Frequencies of(double... values) {
        return new Frequencies(Arrays.stream(values).boxed().toList());
    }

    /** Evenly spaced, with both ends. */
    public static Frequencies linear(double from, double to, int count) {
        return spaced(from, to, count, share -> from + (to - from) * share);
    }

    /** In equal ratios, with both ends. */
    public static Frequencies logarithmic(double from, double to, int count) {
        return spaced(from, to, count, share -> from * Math.pow(to / from, share));
    }

    /** The band that they span. There must be at least one. */
    public Band band() {
        Require.that("frequencies", !values.isEmpty(), "needs at least one frequency");
        return Band.between(2 * Math.PI * Collections.min(values), 2 * Math.PI * Collections.max(values));
    }

    private static Frequencies spaced(double from, double to, int count, DoubleUnaryOperator at) {
        Require.positive("from", from);
        Require.positive("to", to);
        Require.between("count", count, from == to ? 1 : 2, 1_000_000);
        return of(IntStream.range(0, count)
                .mapToDouble(i -> i == count - 1 ? to : at.applyAsDouble(i / (count - 1.0)))
                .toArray());
    }
}
