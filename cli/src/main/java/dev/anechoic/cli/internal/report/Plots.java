package dev.anechoic.cli.internal.report;

import dev.anechoic.studies.analysis.Table;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Chooses the charts for a table. The standard tables have their own; any other is drawn against its frequency, its
 * time or a swept value, so that a new analysis gets charts by recording a table.
 *
 * @param swept the columns that a parameter sweep added
 * @param units the unit of each quantity
 */
record Plots(List<String> swept, Map<String, String> units) {
    private static final int MOST_CURVES = 10;
    private static final int MOST_BRANCHES = 20;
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
    private static final double ROUND_OFF = 1e-9;
    private static final double LEAST_ATTENUATION_DB = 1e-7;
    private static final int LOGARITHMIC_SPREAD = 50;
    private static final int MOST_CHART_CURVES = 60;
    private static final Map<String, String> COLUMN_UNITS = Map.ofEntries(
            Map.entry("frequency", "Hz"),
            Map.entry("frequency_re", "Hz"),
            Map.entry("frequency_im", "Hz"),
            Map.entry("time", "s"),
            Map.entry("kx", "rad/m"),
            Map.entry("ky", "rad/m"),
            Map.entry("seconds", "s"),
            Map.entry("k_re", "rad/m"),
            Map.entry("k_im", "rad/m"),
            Map.entry("group_velocity", "m/s"),
            Map.entry("phase_velocity", "m/s"),
            Map.entry("attenuation_db", "dB/m"),
            Map.entry("power", "W; in 2D, W/m"),
            Map.entry("x", "m"),
            Map.entry("y", "m"),
            Map.entry("z", "m"));

    List<Plot> of(Table table) {
        Columns data = new Columns(table);
        List<Plot> plots = switch (table.name()) {
            case "far_field" -> farField(data);
            case "modes" -> modes(data);
            case "damping" -> List.of(chart("Damping", "scatter", data, "frequency", "damping_ratio"));
            case "contours" -> List.of(chart("Contours of equal frequency", "scatter", data, "kx", "ky", "frequency"));
            case "bands" -> List.of(chart("Band structure", "line", data, "point", "frequency", "band"));
            case "dispersion" -> dispersion(data);
            case "waves" -> travellingWaves(data);
            case "comparison" ->
                Stream.of("seconds", "unknowns")
                        .map(x -> Plot.of(
                                "Error against " + x,
                                "line",
                                new Plot.Axis(axis(x).label(), true),
                                new Plot.Axis("relative error", true),
                                data.curves(keys("treatment"), x, "error"),
                                20))
                        .toList();
            default ->
                table.name().equals("energy") && data.has("time", "kinetic", "potential", "total")
                        ? List.of(TimePlots.energy(data, swept))
                        : data.splitBy("quantity").entrySet().stream()
                                .limit(6)
                                .flatMap(part -> general(part.getKey(), part.getValue()).stream())
                                .toList();
        };
        return plots.stream().filter(plot -> plot.pointCount() > 1).toList();
    }

    /** Each branch has its colour, unless there are too many to tell apart. */
    private List<Plot> dispersion(Columns data) {
        String[] keys =
                data.curves(keys("member", "branch"), "frequency", "k_re").size() <= MOST_BRANCHES
                        ? new String[] {"member", "branch"}
                        : new String[] {"member"};
        return Stream.of("k_re", "k_im", "group_velocity")
                .map(y -> chart("Dispersion: " + words(y), "scatter", data, "frequency", y, keys))
                .toList();
    }

    /** The attenuation of a lossless guide is round-off, and is not drawn. */
    private List<Plot> travellingWaves(Columns data) {
        boolean lossy =
                data.table().rows().stream().anyMatch(row -> data.number(row, "attenuation_db") > LEAST_ATTENUATION_DB);
        return general("", data).stream()
                .filter(plot -> lossy || !plot.y().equals(axis("attenuation_db")))
                .toList();
    }

    private List<Plot> modes(Columns data) {
        if (swept.size() == 1 && data.isNumeric(swept.get(0))) {
            return List.of(Plot.of(
                    "Frequencies",
                    "line",
                    axis(swept.get(0)),
                    axis("frequency_re"),
                    data.curves(List.of("mode"), swept.get(0), "frequency_re"),
                    30));
        }
        boolean damped = data.table().rows().stream()
                .anyMatch(row -> Math.abs(data.number(row, "frequency_im"))
                        > ROUND_OFF * Math.abs(data.number(row, "frequency_re")));
        return List.of(
                damped
                        ? chart("Resonances", "scatter", data, "frequency_re", "frequency_im")
                        : chart("Frequencies", "scatter", data, "mode", "frequency_re"));
    }

    private List<Plot> farField(Columns data) {
        Plot.Axis level = new Plot.Axis("level [dB]", false);
        List<Plot> plots = new ArrayList<>();
        for (int normal = 2; normal >= 0 && plots.isEmpty(); normal--) {
            int across = normal;
            if (data.table().rows().stream().allMatch(row -> Math.abs(direction(data, row)[across]) < ROUND_OFF)) {
                ToDoubleFunction<List<Object>> angle = row -> (Math.toDegrees(Math.atan2(
                                        direction(data, row)[across == 2 ? 1 : 2],
                                        direction(data, row)[across == 0 ? 1 : 0]))
                                + 360
                                + ROUND_OFF)
                        % 360;
                var curves = data.curves(keys("frequency", "case"), angle, row -> data.number(row, "level_db"));
                boolean echo = curves.values().stream().allMatch(points -> points.size() == 1);
                curves = echo ? data.curves(keys("frequency"), angle, row -> data.number(row, "level_db")) : curves;
                if (curves.values().stream().anyMatch(points -> points.size() > 3)) {
                    plots.add(Plot.of(
                            (echo ? "Echo" : "Directivity") + " in the "
                                    + List.of("yz", "xz", "xy").get(across) + " plane",
                            "polar",
                            new Plot.Axis("degrees from " + (across == 0 ? "y" : "x"), false),
                            level,
                            curves,
                            5));
                }
            }
        }
        if (data.distinct("frequency") > 2) {
            plots.add(Plot.of(
                    "Far field against frequency",
                    "line",
                    axis("frequency"),
                    level,
                    data.curves(keys("case", "azimuth", "elevation"), "frequency", "level_db"),
                    4));
        }
        return plots;
    }

    private static double[] direction(Columns data, List<Object> row) {
        double azimuth = Math.toRadians(data.number(row, "azimuth"));
        double elevation = Math.toRadians(data.number(row, "elevation"));
        return new double[] {
            Math.cos(elevation) * Math.cos(azimuth), Math.cos(elevation) * Math.sin(azimuth), Math.sin(elevation)
        };
    }

    private List<Plot> general(String quantity, Columns data) {
        List<String> columns = data.table().columns();
        List<String> keys = new ArrayList<>(columns.stream()
                .filter(column -> LABELS.contains(column) || swept.contains(column) || !data.isNumeric(column))
                .toList());
        String along = Stream.concat(Stream.of("frequency", "time"), swept.stream())
                .filter(column -> data.isNumeric(column) && data.distinct(column) > 1)
                .findFirst()
                .orElse("");
        Plot.Axis horizontal = axis(along);
        ToDoubleFunction<List<Object>> x = row -> data.number(row, along);
        keys.remove(along);
        if (along.isEmpty()) {
            // With one frequency, the probes are drawn along their coordinate, or else in the order given.
            List<String> varying = Stream.of("x", "y", "z")
                    .filter(column -> data.distinct(column) > 1)
                    .toList();
            if (varying.isEmpty() || data.table().rows().size() < 4) {
                return List.of();
            }
            keys.removeAll(varying);
            Map<List<Double>, Integer> numbers = new HashMap<>();
            horizontal = varying.size() == 1 ? axis(varying.get(0)) : axis("probe");
            x = row -> varying.size() == 1
                    ? data.number(row, varying.get(0))
                    : numbers.computeIfAbsent(
                            varying.stream()
                                    .map(column -> data.number(row, column))
                                    .toList(),
                            unused -> numbers.size() + 1);
        }
        String title = words(data.table().name()) + (quantity.isEmpty() ? "" : ": " + words(quantity));
        String unit = units.containsKey(quantity) ? " [" + units.get(quantity) + "]" : "";
        List<Plot> plots = new ArrayList<>();
        if (data.has("re", "im")) {
            var sizes = data.curves(keys, x, row -> Math.hypot(data.number(row, "re"), data.number(row, "im")));
            plots.add(Plot.of(
                    title + ", magnitude",
                    "line",
                    horizontal,
                    new Plot.Axis("magnitude" + unit, spansDecades(sizes)),
                    sizes,
                    MOST_CURVES));
            plots.add(Plot.of(
                    title + ", phase",
                    "line",
                    horizontal,
                    new Plot.Axis("phase [degrees]", false),
                    data.curves(
                            keys, x, row -> Math.toDegrees(Math.atan2(data.number(row, "im"), data.number(row, "re")))),
                    MOST_CURVES));
        }
        for (String column : columns) {
            if (data.isNumeric(column)
                    && !LABELS.contains(column)
                    && !swept.contains(column)
                    && !List.of("re", "im").contains(column)) {
                var curves = data.curves(keys, x, row -> data.number(row, column));
                boolean plain = column.equals("value") && !quantity.isEmpty();
                plots.add(Plot.of(
                        plain || title.equals(words(column)) ? title : title + ": " + words(column),
                        "line",
                        horizontal,
                        new Plot.Axis(
                                plain ? words(quantity) + unit : axis(column).label(),
                                !column.endsWith("_db") && spansDecades(curves)),
                        curves,
                        MOST_CURVES));
            }
        }
        if (data.table().name().equals("history") && data.has("time", "value")) {
            TimePlots.seismogram(words(quantity), units.getOrDefault(quantity, ""), data, swept)
                    .ifPresent(plots::add);
        }
        return plots;
    }

    private static boolean spansDecades(Map<String, List<double[]>> curves) {
        DoubleSummaryStatistics range = curves.values().stream()
                .flatMap(List::stream)
                .mapToDouble(point -> point[1])
                .summaryStatistics();
        return range.getMin() > 0 && range.getMax() > LOGARITHMIC_SPREAD * range.getMin();
    }

    private Plot chart(String title, String kind, Columns data, String x, String y, String... keys) {
        return Plot.of(title, kind, axis(x), axis(y), data.curves(keys(keys), x, y), MOST_CHART_CURVES);
    }

    private List<String> keys(String... own) {
        return Stream.concat(swept.stream(), Stream.of(own)).toList();
    }

    private static Plot.Axis axis(String column) {
        String unit = COLUMN_UNITS.getOrDefault(column, column.endsWith("_db") ? "dB" : "");
        return new Plot.Axis(words(column) + (unit.isEmpty() ? "" : " [" + unit + "]"), false);
    }

    private static String words(String column) {
        return column.replaceAll("(.*)_re$", "Re $1")
                .replaceAll("(.*)_im$", "Im $1")
                .replaceAll("_db$", "")
                .replace('_', ' ');
    }
}
