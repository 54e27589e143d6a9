package dev.anechoic.elements.signal;

import dev.anechoic.fem.model.Signal;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Straight lines between measured values. Before the first and after the last it keeps their values. */
@Plugin(name = "table", summary = "A signal from a table of times and values.")
public record Tabulated(
        @Option(value = "Rows of a time in s and a value, or a CSV file of them.", required = true)
        List<double[]> points)
        implements Signal {
    public Tabulated {
        points = List.copyOf(points);
        Require.that("points", points.size() >= 2, "needs at least two rows");
        for (int i = 0; i < points.size(); i++) {
            Require.that(
                    "points",
                    points.get(i).length >= 2 && Double.isFinite(points.get(i)[0] + points.get(i)[1]),
                    "needs a time and a value in row " + (i + 1));
            Require.that(
                    "points",
                    i == 0 || points.get(i)[0] > points.get(i - 1)[0],
                    "must have rising times, unlike row " + (i + 1));
        }
    }

    public Tabulated() {
        this(List.of(new double[] {0, 0}, new double[] {1, 1}));
    }

    @Override
    public double at(double time) {
        int found = Collections.binarySearch(points, new double[] {time}, Comparator.comparingDouble(row -> row[0]));
        int low = Math.max(0, Math.min(points.size() - 2, found < 0 ? -found - 2 : found));
        double[] from = points.get(low);
        double[] to = points.get(low + 1);
        return from[1] + (to[1] - from[1]) * Math.max(0, Math.min(1, (time - from[0]) / (to[0] - from[0])));
    }

    /** The root mean square of its spectrum's frequencies, which is that of its slope over its own. */
    @Override
    public double mainFrequency() {
        double slopes = 0;
        double values = 0;
        for (int i = 1; i < points.size(); i++) {
            double[] from = points.get(i - 1);
            double[] to = points.get(i);
            slopes += (to[1] - from[1]) * (to[1] - from[1]) / (to[0] - from[0]);
            values += (from[1] * from[1] + from[1] * to[1] + to[1] * to[1]) * (to[0] - from[0]) / 3;
        }
        return values > 0 ? Math.sqrt(slopes / values) / (2 * Math.PI) : 0;
    }

    @Override
    public double highestFrequency() {
        return 2 * mainFrequency();
    }

    @Override
    public double[] landmarks() {
        return points.stream().mapToDouble(row -> row[0]).toArray();
    }
}
