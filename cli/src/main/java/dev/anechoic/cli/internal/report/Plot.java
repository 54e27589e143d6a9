package dev.anechoic.cli.internal.report;

import dev.anechoic.cli.internal.tree.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * One chart of the report.
 *
 * @param kind line, scatter or polar
 * @param note what was left out to keep it small, if anything
 */
record Plot(String title, String kind, Axis x, Axis y, Map<String, List<double[]>> curves, String note) {
    private static final int MOST_POINTS = 4000;

    /** Keeps at most so many curves, evenly picked, and the peaks and dips of long ones. */
    static Plot of(String title, String kind, Axis x, Axis y, Map<String, List<double[]>> curves, int most) {
        List<String> names = List.copyOf(curves.keySet());
        int count = Math.min(most, names.size());
        Map<String, List<double[]>> kept = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            String name = names.get(
                    names.size() % count == 0
                            ? i * (names.size() / count)
                            : (int) ((long) i * (names.size() - 1) / (count - 1)));
            List<double[]> points = curves.getOrDefault(name, List.of()).stream()
                    .filter(point -> Double.isFinite(point[0] + point[1])
                            && (!x.log() || point[0] > 0)
                            && (!y.log() || point[1] > 0))
                    .toList();
            kept.put(name, thinned(points, Math.max(400, MOST_POINTS / count)));
        }
        return new Plot(
                title,
                kind,
                x,
                y,
                kept,
                count < names.size() ? count + " of " + names.size() + " curves are shown." : "");
    }

    int pointCount() {
        return curves.values().stream().mapToInt(List::size).sum();
    }

    Map<String, Object> toJson() {
        List<Object> lines = new ArrayList<>();
        curves.forEach((name, points) -> lines.add(Json.object(
                "name",
                name,
                "points",
                points.stream()
                        .map(point -> List.of((float) point[0], (float) point[1]))
                        .toList())));
        return Json.object(
                "title",
                title,
                "kind",
                kind,
                "x",
                Json.object("label", x.label(), "log", x.log()),
                "y",
                Json.object("label", y.label(), "log", y.log()),
                "curves",
                lines,
                "note",
                note);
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

    /** An axis; its label ends with the unit. */
    record Axis(String label, boolean log) {}
}
