package dev.anechoic.cli.internal.report;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The charts of a level against the direction: polar plots, maps over angle and frequency, and balloons. */
final class DirectivityPlots {
    private static final int MOST_POLAR_CURVES = 5;
    private static final int FEWEST_ANGLES = 4;
    private static final int FEWEST_MAPPED_FREQUENCIES = 5;
    private static final int MOST_MAP_CELLS_ALONG = 100;
    private static final int MOST_LISTED_DIRECTIONS = 10;

    /** A balloon is thinned to steps of at least this many degrees. */
    private static final double FINEST_BALLOON = 5;

    private static final Pattern FROM_AZIMUTH = Pattern.compile(".*azimuth (-?\\d+(?:\\.\\d+)?)");

    private DirectivityPlots() {}

    static List<Plot> ofFarField(Columns all) {
        Function<List<Object>, double[]> level = row -> all.levelWithError(row, all.number(row, "level_db"));
        List<Object> strongest =
                Collections.max(all.table().rows(), Comparator.comparingDouble(row -> all.number(row, "level_db")));
        boolean balloon = isGrid(all);
        boolean echo = all.curves(all.keys("frequency", "case"), "azimuth", "level_db").values().stream()
                        .allMatch(points -> points.size() == 1)
                && all.distinct("case") > 1;
        List<Plot> plots = new ArrayList<>();
        // A balloon is cut by the coordinate plane that lies nearest to its strongest direction.
        int normal = Collections.min(
                List.of(2, 1, 0),
                Comparator.comparingDouble(axis -> Math.rint(1e6
                        * (balloon
                                ? Math.abs(direction(all, strongest)[axis])
                                : all.range(row -> Math.abs(direction(all, row)[axis]))
                                        .getMax()))));
        Columns cut = all.where(row -> Math.abs(direction(all, row)[normal]) < Plots.ROUND_OFF);
        if (balloon || cut.table().rows().size() == all.table().rows().size()) {
            ToDoubleFunction<List<Object>> angle = row -> Math.rint(1e6
                            * Math.toDegrees(Math.atan2(
                                    direction(all, row)[normal == 2 ? 1 : 2],
                                    direction(all, row)[normal == 0 ? 1 : 0])))
                    / 1e6;
            String title = (echo ? "Echo" : "Directivity") + " in the "
                    + List.of("yz", "xz", "xy").get(normal) + " plane";
            plots.addAll(round(
                    cut,
                    title,
                    Axis.of("angle from " + (normal == 0 ? "y" : "x"), "°"),
                    angle,
                    level,
                    echo ? all.keys() : all.keys("case"),
                    echo ? 180 : angle.applyAsDouble(strongest)));
        }
        if (balloon) {
            plots.add(balloon(all));
        }
        if (plots.isEmpty()
                && all.curves(List.of("azimuth", "elevation"), "frequency", "level_db")
                                .size()
                        <= MOST_LISTED_DIRECTIONS) {
            plots.add(Abscissa.of(all)
                    .logarithmic()
                    .plot("Far field", Axis.LEVEL, level)
                    .headline(true));
        } else if (all.distinct("frequency") > 2) {
            Columns ahead = all.where(
                    row -> Vectors.distance(direction(all, row), direction(all, strongest)) < Plots.ROUND_OFF);
            plots.add(Abscissa.of(ahead)
                    .logarithmic()
                    .plot(
                            Text.format(
                                    "Far field at azimuth %s°, elevation %s°",
                                    Text.number(all.number(strongest, "azimuth")),
                                    Text.number(all.number(strongest, "elevation"))),
                            Axis.LEVEL,
                            level));
        }
        return plots;
    }

    /** Whether the directions fill most of a grid of azimuths and elevations, as a short list of them does not. */
    private static boolean isGrid(Columns data) {
        long azimuths = data.distinct("azimuth");
        long elevations = data.distinct("elevation");
        return azimuths > 2
                && elevations > 2
                && 2L
                                * data.curves(List.of("azimuth", "elevation"), "frequency", "level_db")
                                        .size()
                        >= azimuths * elevations;
    }

    /** The charts of a level whose load cases are waves from a fan of azimuths; none if they are not. */
    static List<Plot> ofFan(Columns data, String name, Function<List<Object>, double[]> level) {
        ToDoubleFunction<List<Object>> azimuth = row -> {
            Matcher from = FROM_AZIMUTH.matcher(data.text(row, "case"));
            return from.matches() ? Double.parseDouble(from.group(1)) : Double.NaN;
        };
        return data.range(azimuth).getCount() < data.table().rows().size()
                ? List.of()
                : round(
                        data,
                        name + " by the source's direction",
                        Axis.of("azimuth", "°"),
                        azimuth,
                        level,
                        data.keys("x", "y", "z"),
                        180);
    }

    /** A polar plot, and with enough frequencies a map, whose angles lie about a middle one. */
    private static List<Plot> round(
            Columns data,
            String title,
            Axis axis,
            ToDoubleFunction<List<Object>> angle,
            Function<List<Object>, double[]> level,
            List<String> keys,
            double middle) {
        var curves = data.curves(
                Stream.concat(keys.stream(), Stream.of("frequency")).toList(),
                row -> (angle.applyAsDouble(row) + 360) % 360,
                level);
        if (curves.values().stream().allMatch(points -> points.size() < FEWEST_ANGLES)) {
            return List.of();
        }
        Plot polar = Plot.of(title, "polar", axis, Axis.LEVEL, curves, MOST_POLAR_CURVES)
                .headline(true);
        if (data.distinct("frequency") < FEWEST_MAPPED_FREQUENCIES) {
            return List.of(polar);
        }
        var maps = data.curves(keys, row -> data.number(row, "frequency"), row -> {
            double own = angle.applyAsDouble(row);
            return new double[] {own - 360 * Math.floor((own - middle + 180) / 360), level.apply(row)[0]};
        });
        maps.replaceAll((name, points) -> thinned(thinned(points, 0), 1));
        return List.of(
                Plot.surface(title + ", over frequency", "map", Axis.of("frequency"), axis, Axis.LEVEL, maps)
                        .headline(true),
                polar);
    }

    /** The points at every so many of one coordinate's values. */
    private static List<double[]> thinned(List<double[]> points, int axis) {
        double[] values = points.stream()
                .mapToDouble(point -> point[axis])
                .distinct()
                .sorted()
                .toArray();
        int stride = 1 + (values.length - 1) / MOST_MAP_CELLS_ALONG;
        return points.stream()
                .filter(point -> Arrays.binarySearch(values, point[axis]) % stride == 0)
                .toList();
    }

    private static Plot balloon(Columns data) {
        double step = data.where(row -> data.number(row, "azimuth") > 0)
                .range(row -> data.number(row, "azimuth"))
                .getMin();
        double coarse = step * Math.ceil(FINEST_BALLOON / step - Plots.ROUND_OFF);
        Columns kept = data.where(row -> step >= FINEST_BALLOON
                || data.table().rows().size() < 1000
                || (Math.abs(Math.IEEEremainder(data.number(row, "azimuth"), coarse)) < 1e-6
                        && Math.abs(Math.IEEEremainder(data.number(row, "elevation") + 90, coarse)) < 1e-6));
        return Plot.surface(
                        "Balloon",
                        "balloon",
                        Axis.of("azimuth", "°"),
                        Axis.of("elevation", "°"),
                        Axis.LEVEL,
                        kept.curves(data.keys("case", "frequency"), row -> data.number(row, "azimuth"), row ->
                                new double[] {data.number(row, "elevation"), data.number(row, "level_db")}))
                .headline(true);
    }

    private static double[] direction(Columns data, List<Object> row) {
        double azimuth = Math.toRadians(data.number(row, "azimuth"));
        double elevation = Math.toRadians(data.number(row, "elevation"));
        return new double[] {
            Math.cos(elevation) * Math.cos(azimuth), Math.cos(elevation) * Math.sin(azimuth), Math.sin(elevation)
        };
    }
}
