package dev.anechoic.studies.time.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A small sparse matrix that is applied to many cells at once. Every input and output is an array with one lane for
 * each cell, and so is every entry unless all cells agree on all of them. The loops run over the lanes, in the plain form
 * that the compiler turns into vector instructions.
 */
final class LaneMap {
    static final int MOST_LANES = 256;
    private static final double[] ZEROS = new double[MOST_LANES];

    private final int[] outputs;
    private final int[] starts;
    private final int[] inputs;
    private final double[] uniform;

    /** The entries by lane; empty if they are uniform. */
    private final double[][] varying;

    private LaneMap(Map<Integer, Map<Integer, double[]>> entries) {
        outputs = entries.keySet().stream().mapToInt(Integer::intValue).toArray();
        starts = new int[outputs.length + 1];
        List<double[]> values = new ArrayList<>();
        int output = 0;
        for (Map<Integer, double[]> row : entries.values()) {
            values.addAll(row.values());
            starts[++output] = values.size();
        }
        inputs = entries.values().stream()
                .flatMap(row -> row.keySet().stream())
                .mapToInt(Integer::intValue)
                .toArray();
        uniform = values.stream().mapToDouble(lanes -> lanes[0]).toArray();
        varying = values.stream().allMatch(LaneMap::isUniform) ? new double[0][] : values.toArray(double[][]::new);
    }

    /** Overwrites the outputs that it has, or adds to them. Both lists are read from an offset. */
    void apply(double[][] in, int from, double[][] out, int to, boolean adding, int lanes) {
        for (int row = 0; row < outputs.length; row++) {
            double[] sum = out[to + outputs[row]];
            double[] base = adding ? sum : ZEROS;
            if (starts[row] == starts[row + 1]) {
                System.arraycopy(base, 0, sum, 0, lanes);
            }
            for (int k = starts[row]; k < starts[row + 1]; base = sum) {
                int left = starts[row + 1] - k;
                k += varying.length == 0
                        ? addUniform(k, left, in, from, base, sum, lanes)
                        : addVarying(k, left, in, from, base, sum, lanes);
            }
        }
    }

    /** Takes up to four entries in one pass, and returns how many. */
    private int addUniform(int k, int left, double[][] in, int from, double[] base, double[] sum, int lanes) {
        if (left == 1) {
            add(uniform[k], in[from + inputs[k]], base, sum, lanes);
            return 1;
        }
        double a = uniform[k];
        double b = uniform[k + 1];
        double[] x = in[from + inputs[k]];
        double[] y = in[from + inputs[k + 1]];
        if (left == 2) {
            for (int lane = 0; lane < lanes; lane++) {
                sum[lane] = base[lane] + a * x[lane] + b * y[lane];
            }
            return 2;
        }
        double c = uniform[k + 2];
        double[] z = in[from + inputs[k + 2]];
        if (left == 3 || left == 5) {
            for (int lane = 0; lane < lanes; lane++) {
                sum[lane] = base[lane] + a * x[lane] + (b * y[lane] + c * z[lane]);
            }
            return 3;
        }
        double d = uniform[k + 3];
        double[] w = in[from + inputs[k + 3]];
        for (int lane = 0; lane < lanes; lane++) {
            sum[lane] = base[lane] + (a * x[lane] + b * y[lane]) + (c * z[lane] + d * w[lane]);
        }
        return 4;
    }

    private int addVarying(int k, int left, double[][] in, int from, double[] base, double[] sum, int lanes) {
        double[] a = varying[k];
        double[] x = in[from + inputs[k]];
        if (left == 1) {
            for (int lane = 0; lane < lanes; lane++) {
                sum[lane] = base[lane] + a[lane] * x[lane];
            }
            return 1;
        }
        double[] b = varying[k + 1];
        double[] y = in[from + inputs[k + 1]];
        for (int lane = 0; lane < lanes; lane++) {
            sum[lane] = base[lane] + a[lane] * x[lane] + b[lane] * y[lane];
        }
        return 2;
    }

    private static void add(double factor, double[] x, double[] base, double[] sum, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            sum[lane] = base[lane] + factor * x[lane];
        }
    }

    private static boolean isUniform(double[] lanes) {
        for (double value : lanes) {
            if (value != lanes[0] && !Double.isNaN(lanes[0])) {
                return false;
            }
        }
        return true;
    }

    /** Collects the entries. */
    static final class Builder {
        private final Map<Integer, Map<Integer, double[]>> entries = new TreeMap<>();

        /** Makes this an output even if it gets no entries. */
        Map<Integer, double[]> output(int output) {
            return entries.computeIfAbsent(output, unused -> new TreeMap<>());
        }

        /** One entry, for every lane or as one value for all. The array is kept, unless it is all zero. */
        void add(int output, int input, double[] lanes) {
            Map<Integer, double[]> row = output(output);
            if (lanes[0] != 0 || !isUniform(lanes)) {
                row.put(input, lanes);
            }
        }

        LaneMap build() {
            return new LaneMap(entries);
        }
    }
}
