package dev.anechoic.studies.analysis;

import dev.anechoic.fem.model.Band;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The frequencies of an analysis, in Hz. A study gives a number, a list, {@code {from, to, count, spacing}}, or bands.
 *
 * @param bands the nominal middles of the bands that share the frequencies equally, in their order; or none
 */
public record Frequencies(List<Double> values, List<Double> bands) {
    public Frequencies {
        bands = List.copyOf(bands);
        Require.that(
                "bands",
                bands.isEmpty() || (!values.isEmpty() && values.size() % bands.size() == 0),
                "must each have as many frequencies");
        values = List.copyOf(values);
        values.forEach(value -> Require.positive("frequencies", value));
    }

    public Frequencies(List<Double> values) {
        this(values, List.of());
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
