package dev.anechoic.cli.internal.report;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * One chart of the report.
 *
 * @param kind line, branches, scatter or polar, whose points are x, y and perhaps the two ends of y's error; or map, plane or
 *     balloon, whose points are two coordinates and a value, and whose curves are shown one at a time
 * @param value the axis of those values
 * @param note what was left out to keep it small, if anything
 * @param headline whether it answers the study's question, and so leads the page
 */
record Plot(
        String title,
        String kind,
        Axis x,
        Axis y,
        Axis value,
        Map<String, List<double[]>> curves,
        String note,
        boolean headline) {
    private static final int MOST_POINTS = 4000;
    private static final int MOST_SURFACES = 4;
    private static final int MOST_FINDINGS = 4;

    /** A curve that varies by less than this share of its size is constant. */
    private static final double FLAT = 1e-7;

    /** Keeps at most so many curves, evenly picked, and the peaks and dips of long ones. */
    static Plot of(String title, String kind, Axis x, Axis y, Map<String, List<double[]>> curves, int most) {
        Map<String, List<double[]>> drawn = new LinkedHashMap<>();
        curves.forEach((name, points) -> drawn.put(
                name,
                points.stream()
                        .filter(point -> Double.isFinite(point[0] + point[1])
                                && (!x.log() || point[0] > 0)
                                && (!y.log() || point[1] > 0))
                        .toList()));
        drawn.values().removeIf(List::isEmpty);
        Map<String, List<double[]>> kept = picked(drawn, most);
        kept.replaceAll((name, points) -> thinned(points, Math.max(400, MOST_POINTS / kept.size())));
        return new Plot(title, kind, x, y, y, kept, noteOf(kept, drawn), false);
    }

    /** Values over two coordinates. */
    static Plot surface(String title, String kind, Axis x, Axis y, Axis value, Map<String, List<double[]>> surfaces) {
        Map<String, List<double[]>> kept = picked(surfaces, MOST_SURFACES);
        kept.replaceAll((name, points) ->
                points.stream().filter(point -> Double.isFinite(point[2])).toList());
        return new Plot(title, kind, x, y, value, kept, noteOf(kept, surfaces), false);
    }

    Plot headline(boolean leads) {
        return new Plot(title, kind, x, y, value, curves, note, leads);
    }

    int pointCount() {
        return curves.values().stream().mapToInt(List::size).sum();
    }

    /** Whether it has more to show than single values. */
    boolean isDrawn() {
        return kind.equals("line") ? curves.values().stream().anyMatch(points -> points.size() > 1) : pointCount() > 1;
    }

    boolean varies() {
        return curves.values().stream()
                .map(Plot::rangeOf)
                .anyMatch(range -> range.getMax() - range.getMin() > FLAT * Math.abs(range.getMax()));
    }

    DoubleSummaryStatistics range() {
        return rangeOf(curves.values().stream().flatMap(List::stream).toList());
    }

    /** The least and the greatest value of each of its first curves, in words. */
    List<String> findings() {
        int axis = kind.equals("map") ? 2 : 1;
        Comparator<double[]> height = Comparator.comparingDouble(point -> point[axis]);
        return curves.entrySet().stream()
                .filter(curve -> switch (kind) {
                    case "line" -> !x.name().equals("point");
                    case "polar" -> curves.size() <= MOST_FINDINGS;
                    default -> kind.equals("branches") || kind.equals("map");
                })
                .limit(MOST_FINDINGS)
                .map(curve -> {
                    double[] least = Collections.min(curve.getValue(), height);
                    double[] most = Collections.max(curve.getValue(), height);
                    String figures = value.text(least[axis]).equals(value.text(most[axis]))
                            ? value.text(most[axis])
                                    + (curve.getValue().size() == 1 ? " at " + place(most) : " throughout")
                            : Text.format(
                                    "from %s at %s to %s at %s",
                                    value.text(least[axis]), place(least), value.text(most[axis]), place(most));
                    return title + (curve.getKey().isEmpty() ? "" : ", " + curve.getKey()) + ": " + figures;
                })
                .toList();
    }

    Map<String, Object> toJson() {
        List<Object> lines = new ArrayList<>();
        curves.forEach((name, points) -> lines.add(Json.object(
                "name",
                name,
                "points",
                points.stream()
                        .map(point -> Arrays.stream(point)
                                .mapToObj(part -> (float) part)
                                .toList())
                        .toList())));
        return Json.object(
                "title",
                title,
                "kind",
                kind,
                "x",
                x.toJson(),
                "y",
                y.toJson(),
                "value",
                value.toJson(),
                "curves",
                lines,
                "note",
                note,
                "headline",
                headline);
    }

    private String place(double[] point) {
        return (List.of("Hz", "s", "°").contains(x.unit()) ? "" : x.name() + " ")
                + x.text(point[0])
                + (kind.equals("map") ? " and " + y.text(point[1]) : "");
    }

    private static DoubleSummaryStatistics rangeOf(List<double[]> points) {
        return points.stream().mapToDouble(point -> point[1]).summaryStatistics();
    }

    private static String noteOf(Map<String, ?> kept, Map<String, ?> all) {
        return kept.size() < all.size() ? kept.size() + " of " + all.size() + " are shown; the table has all." : "";
    }

    /** At most so many, evenly spread, with the last. */
    private static Map<String, List<double[]>> picked(Map<String, List<double[]>> curves, int most) {
        List<Map.Entry<String, List<double[]>>> all = List.copyOf(curves.entrySet());
        int count = Math.min(most, all.size());
        Map<String, List<double[]>> kept = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            var curve = all.get(count == 1 ? 0 : (int) Math.round(i * (all.size() - 1.0) / (count - 1)));
            kept.put(curve.getKey(), curve.getValue());
        }
        return kept;
    }

    private static List<double[]> thinned(List<double[]> points, int most) {
        if (points.size() <= most) {
            return points;
        }
        int stride = 2 * points.size() / most + 1;
        Set<Integer> kept = new TreeSet<>(List.of(0, points.size() - 1));
        Comparator<Integer> height = Comparator.comparingDouble(i -> points.get(i)[1]);
        for (int from = 0; from < points.size(); from += stride) {
            List<Integer> stretch = IntStream.range(from, Math.min(points.size(), from + stride))
                    .boxed()
                    .toList();
            kept.add(Collections.min(stretch, height));
            kept.add(Collections.max(stretch, height));
        }
        return kept.stream().map(points::get).toList();
    }
}
