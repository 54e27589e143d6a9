package dev.anechoic.fem.space;

import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.Arrays;

/**
 * A basis at the points of a rule. Channel 0 holds the values, and channel d the derivatives along
 * reference axis d - 1.
 */
public final class Tabulation {
    private final int size;
    private final int pointCount;
    private final int channelCount;
    private final double[] data;
    private final double[] values;
    private final double[] derivatives;

    Tabulation(Basis basis, QuadratureRule rule) {
        this(basis.size(), rule.size(), sample(basis, rule));
    }

    Tabulation(int size, int pointCount, double[] data) {
        this.size = size;
        this.pointCount = pointCount;
        this.data = data;
        channelCount = data.length / Math.max(1, size * pointCount);
        values = Arrays.copyOf(data, pointCount * size);
        derivatives = Arrays.copyOfRange(data, values.length, data.length);
    }

    private static double[] sample(Basis basis, QuadratureRule rule) {
        int size = basis.size();
        int channels = basis.shape().dimension() + 1;
        double[] data = new double[channels * rule.size() * size];
        double[] atPoint = new double[channels * size];
        for (int point = 0; point < rule.size(); point++) {
            basis.evaluate(rule.point(point), atPoint);
            for (int channel = 0; channel < channels; channel++) {
                System.arraycopy(atPoint, channel * size, data, (channel * rule.size() + point) * size, size);
            }
        }
        return data;
    }

    /** The number of functions. */
    public int size() {
        return size;
    }

    public int pointCount() {
        return pointCount;
    }

    public int channelCount() {
        return channelCount;
    }

    public double get(int channel, int point, int function) {
        return data[offset(channel, point) + function];
    }

    /** Every entry, with the function running fastest, then the point. Do not change them. */
    public double[] data() {
        return data;
    }

    /** Where the functions of one channel and point start in {@link #data}. */
    public int offset(int channel, int point) {
        return (channel * pointCount + point) * size;
    }

    /** As {@link #data}, but starting at channel 0 or 1, and at least as long as {@code count} channels. */
    public double[] channels(int first, int count) {
        return first == 1 ? derivatives : count == 1 ? values : data;
    }
}
