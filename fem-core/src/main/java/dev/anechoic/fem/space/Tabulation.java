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
        size = basis.size();
        pointCount = rule.size();
        channelCount = basis.shape().dimension() + 1;
        data = new double[channelCount * pointCount * size];
        double[] atPoint = new double[channelCount * size];
        for (int point = 0; point < pointCount; point++) {
            basis.evaluate(rule.point(point), atPoint);
            for (int channel = 0; channel < channelCount; channel++) {
                System.arraycopy(atPoint, channel * size, data, offset(channel, point), size);
            }
        }
        values = Arrays.copyOf(data, pointCount * size);
        derivatives = Arrays.copyOfRange(data, values.length, data.length);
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
