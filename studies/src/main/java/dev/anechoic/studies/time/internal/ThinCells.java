package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Finds where a few thin cells, such as a mesher's slivers, hold the explicit step far below what the others allow. */
final class ThinCells {
    private static final double WORTH_A_WARNING = 4;

    private ThinCells() {}

    /** An unknown's frequency goes as the root of the mean |∂ξ/∂x|² round it. The highest is set against the 99th percentile. */
    static void warn(List<ExplicitCell> cells, int size, Log log) {
        double[] volumes = new double[size];
        double[] stiffnesses = new double[size];
        for (ExplicitCell cell : cells) {
            int entries = cell.inverses().length / cell.weights().length;
            double stiffness = 0;
            for (int i = 0; i < cell.inverses().length; i++) {
                stiffness += cell.weights()[i / entries] * cell.inverses()[i] * cell.inverses()[i];
            }
            double volume = Arrays.stream(cell.weights()).sum();
            for (int row : cell.rows()) {
                volumes[row] += volume;
                stiffnesses[row] += stiffness;
            }
        }
        IntToDoubleFunction frequency = row -> Math.sqrt(stiffnesses[row] / volumes[row]);
        double[] sorted = IntStream.range(0, size)
                .filter(row -> volumes[row] > 0)
                .mapToDouble(frequency)
                .sorted()
                .toArray();
        double ratio = sorted.length == 0 ? 1 : sorted[sorted.length - 1] / sorted[(int) (0.99 * sorted.length)];
        if (ratio > WORTH_A_WARNING) {
            ExplicitCell worst = cells.stream()
                    .max(Comparator.comparingDouble(cell ->
                            Arrays.stream(cell.rows()).mapToDouble(frequency).sum()))
                    .orElseThrow();
            log.warn(
                    "A few thin cells near %s make the stable step about %.0f times shorter than the others need. Mesh that place again, or make it a region of its own that is implicit under 'subdomains'.",
                    Text.point(worst.place()), ratio);
        }
    }
}
