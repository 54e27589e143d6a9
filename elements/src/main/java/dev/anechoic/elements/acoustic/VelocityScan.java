package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Velocities at scattered points of a surface, as a vibrometer or a structural code gives them: linear between frequencies. */
public final class VelocityScan {
    /** A frequency within this share of the first or last one is taken for it: files round them. */
    private static final double ROUNDING = 1e-4;

    private final String name;
    private final List<double[]> points;
    private final double[] frequencies;
    private final List<DenseMatrix> values;

    /**
     * @param name for messages
     * @param frequencies rising, in Hz; none if the velocities hold at every frequency
     * @param values for each frequency, a row for each point: the normal velocity into the fluid, or vx, vy and vz
     */
    public VelocityScan(String name, List<double[]> points, double[] frequencies, List<DenseMatrix> values) {
        Require.that("points", !points.isEmpty(), "needs at least one point");
        Require.that(
                "frequencies",
                IntStream.range(1, frequencies.length).allMatch(i -> frequencies[i] > frequencies[i - 1]),
                "must rise");
        Require.that(
                "values",
                values.size() == Math.max(1, frequencies.length)
                        && List.of(1, 3).contains(values.get(0).columns())
                        && values.stream()
                                .allMatch(each -> each.rows() == points.size()
                                        && each.columns() == values.get(0).columns()),
                "needs, for each frequency, a row of one or three velocities for each point");
        this.name = name;
        this.points =
                points.stream().map(point -> Vectors.checked("points", point)).toList();
        this.frequencies = frequencies.clone();
        this.values = List.copyOf(values);
    }

    boolean isVector() {
        return values.get(0).columns() == 3;
    }

    List<double[]> points() {
        return points;
    }

    DenseMatrix at(double frequency) {
        if (frequencies.length == 0) {
            return values.get(0);
        }
        double last = frequencies[frequencies.length - 1];
        if (frequency < frequencies[0] * (1 - ROUNDING) || frequency > last * (1 + ROUNDING)) {
            throw InputException.of(
                    "%s covers %s to %s Hz, but is needed at %s Hz. Keep the analysis within that.",
                    name, Text.number(frequencies[0]), Text.number(last), Text.number(frequency));
        }
        double within = Math.max(frequencies[0], Math.min(last, frequency));
        int found = Arrays.binarySearch(frequencies, within);
        if (found >= 0) {
            return values.get(found);
        }
        int above = -found - 1;
        double share = (within - frequencies[above - 1]) / (frequencies[above] - frequencies[above - 1]);
        return values.get(above - 1).times(1 - share).plus(values.get(above).times(share));
    }

    @Override
    public String toString() {
        return name;
    }
}
