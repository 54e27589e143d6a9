package dev.anechoic.cli.internal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What a table's values are drawn against: its frequency, its time or a swept value, or else the places of its probes.
 *
 * @param keys the columns that tell its curves apart
 */
record Abscissa(Columns data, Axis axis, ToDoubleFunction<List<Object>> x, List<String> keys) {
    static final int MOST_CURVES = 10;
    private static final int FEWEST_ALONG_A_LINE = 4;

    /** Frequencies, and values, that span these ratios go on a logarithmic axis. */
    private static final double WIDE_BAND = 3;

    private static final double WIDE_VALUES = 50;

    private static final Set<String> LABELS = Set.of(
            "frequency",
            "time",
            "case",
            "x",
            "y",
            "z",
            "mode",
            "branch",
            "band",
            "point",
            "port",
            "order",
            "harmonic",
            "azimuth",
            "elevation",
            "sample",
            "first",
            "second",
            "group",
            "boundary");

    static Abscissa of(Columns data) {
        List<String> keys = new ArrayList<>(data.table().columns().stream()
                .filter(column -> isKey(data, column))
                .toList());
        Optional<String> along = Stream.concat(Stream.of("frequency", "time", "band"), data.swept().stream())
                .filter(column -> data.isNumeric(column) && data.distinct(column) > 1)
                .filter(column -> !column.equals("band") || data.has("level_db"))
                .findFirst();
        List<String> varying = Stream.of("x", "y", "z")
                .filter(column -> data.distinct(column) > 1)
                .toList();
        if (along.isPresent() || varying.isEmpty() || data.table().rows().size() < FEWEST_ALONG_A_LINE) {
            String column = along.orElse(data.has("band", "level_db") ? "band" : "frequency");
            keys.remove(column);
            return new Abscissa(
                    data,
                    column.equals("band") ? Axis.of("middle of the band", "Hz") : Axis.of(column),
                    row -> data.number(row, column),
                    keys);
        }
        keys.removeAll(varying);
        Map<List<Double>, Integer> numbers = new HashMap<>();
        return varying.size() == 1
                ? new Abscissa(data, Axis.of(varying.get(0)), row -> data.number(row, varying.get(0)), keys)
                : new Abscissa(
                        data,
                        Axis.of("probe"),
                        row -> numbers.computeIfAbsent(
                                varying.stream()
                                        .map(column -> data.number(row, column))
                                        .toList(),
                                unused -> numbers.size() + 1),
                        keys);
    }

    /** Whether a column names a row, and is no result. */
    static boolean isKey(Columns data, String column) {
        return LABELS.contains(column) || data.swept().contains(column) || !data.isNumeric(column);
    }

    /** The same, with a wide band of frequencies on a logarithmic axis, as levels are drawn. */
    Abscissa logarithmic() {
        DoubleSummaryStatistics range = data.range(x);
        return new Abscissa(
                data,
                axis.log(axis.unit().equals("Hz") && range.getMin() > 0 && range.getMax() > WIDE_BAND * range.getMin()),
                x,
                keys);
    }

    Plot plot(String title, Axis y, Function<List<Object>, double[]> values) {
        return Plot.of(title, "line", axis, y, data.curves(keys, x, values), MOST_CURVES);
    }

    Plot plot(String title, Axis y, String column) {
        return plot(title, y, row -> new double[] {data.number(row, column)});
    }

    /** Several columns in one chart, each named for its column. */
    Plot together(String title, Axis y, String... columns) {
        Map<String, List<double[]>> curves = new LinkedHashMap<>();
        for (String column : columns) {
            data.curves(keys, x, row -> new double[] {data.number(row, column)})
                    .forEach((name, points) ->
                            curves.put(Axis.words(column) + (name.isEmpty() ? "" : ", " + name), points));
        }
        return Plot.of(title, "line", axis, y, curves, MOST_CURVES);
    }

    /** An axis that is logarithmic if some values span decades. */
    Axis fitting(Axis y, ToDoubleFunction<List<Object>> values) {
        DoubleSummaryStatistics range = data.range(values);
        return y.log(range.getMin() > 0 && range.getMax() > WIDE_VALUES * range.getMin());
    }
}
