package dev.anechoic.cli.internal.report;

import dev.anechoic.solvers.support.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The charts that only a run in time has. */
final class TimePlots {
    private static final Axis TIME = Axis.of("time");
    private static final int MOST_TRACES = 60;

    private TimePlots() {}

    /** The three energies in one chart. */
    static Plot energy(Columns data) {
        List<String> swept = data.swept();
        Map<String, List<double[]>> curves = new LinkedHashMap<>();
        for (String kind : swept.isEmpty() ? List.of("total", "kinetic", "potential") : List.of("total")) {
            data.curves(swept, "time", kind).forEach((run, points) -> curves.put(run.isEmpty() ? kind : run, points));
        }
        return Plot.of("Energy", "line", TIME, Axis.of("energy", "J; in 2D, J/m"), curves, 10);
    }

    /** One quantity's traces above each other, in the order of the probes and on one scale; none for fewer than three. */
    static Optional<Plot> seismogram(String quantity, String unit, Columns data) {
        Map<String, List<double[]>> traces = data.curves(data.keys("x", "y", "z"), "time", "value");
        double peak = traces.values().stream()
                .flatMap(List::stream)
                .mapToDouble(point -> Math.abs(point[1]))
                .max()
                .orElse(0);
        if (traces.size() < 3 || peak == 0) {
            return Optional.empty();
        }
        Map<String, List<double[]>> stacked = new LinkedHashMap<>();
        traces.forEach((name, points) -> {
            int level = stacked.size() + 1;
            stacked.put(
                    name,
                    points.stream()
                            .map(point -> new double[] {point[0], level + point[1] / peak})
                            .toList());
        });
        return Optional.of(Plot.of(
                "Seismogram: " + quantity,
                "line",
                TIME,
                Axis.of(("trace; one step is " + Text.number(peak) + " " + unit).strip(), ""),
                stacked,
                MOST_TRACES));
    }
}
