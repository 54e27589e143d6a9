package dev.anechoic.elements.internal.bem;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The polynomials that are each one at a node of a line and zero at its others. */
final class Cardinals {
    private final double[] nodes;
    private final double[] scales;

    Cardinals(double... nodes) {
        this.nodes = nodes;
        scales = new double[nodes.length];
        Arrays.setAll(
                scales,
                i -> IntStream.range(0, nodes.length)
                        .filter(other -> other != i)
                        .mapToDouble(other -> 1 / (nodes[i] - nodes[other]))
                        .reduce(1, (a, b) -> a * b));
    }

    int size() {
        return nodes.length;
    }

    /** Writes their values, and then their slopes: each is the product of the factors before its node and after it. */
    void at(double x, double[] out) {
        int size = nodes.length;
        double value = 1;
        double slope = 0;
        for (int i = 0; i < size; i++) {
            out[i] = value * scales[i];
            out[size + i] = slope * scales[i];
            slope = slope * (x - nodes[i]) + value;
            value *= x - nodes[i];
        }
        value = 1;
        slope = 0;
        for (int i = size - 1; i >= 0; i--) {
            out[size + i] = out[size + i] * value + out[i] * slope;
            out[i] *= value;
            slope = slope * (x - nodes[i]) + value;
            value *= x - nodes[i];
        }
    }
}
