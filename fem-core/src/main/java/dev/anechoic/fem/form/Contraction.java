package dev.anechoic.fem.form;

import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.ExtrudedBasis;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.internal.blas.RealProducts;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sums Bᵀ G B over the points as one dense product per block.
 *
 * <p>On an extruded element the sum along the axis is done first, for each pair of axial functions, which
 * leaves products of the section's size only. Any other element is treated as extruded along a point.
 */
final class Contraction {
    private static final int CHANNELS = PulledBackForm.CHANNELS;
    private static final double[] UNIT_AXIS = {1};

    private @Nullable Tabulation section;
    private double[] axis = UNIT_AXIS;
    private int axisSize;
    private int axisPoints;
    private int axisChannel;
    private double[] summed = new double[0];
    private double[] weighted = new double[0];
    private double[] product = new double[0];

    void start(Element element) {
        QuadratureRule across = element.rule().section();
        QuadratureRule along = element.rule().axis();
        if (element.basis() instanceof ExtrudedBasis basis && across != null && along != null) {
            section = basis.section().tabulate(across);
            axis = basis.axis().tabulate(along).data();
            axisSize = basis.axis().size();
            axisPoints = along.size();
            axisChannel = element.shape().dimension();
        } else {
            section = element.basis().tabulate(element.rule());
            axis = UNIT_AXIS;
            axisSize = 1;
            axisPoints = 1;
            axisChannel = -1;
        }
    }

    void addBlock(PulledBackForm form, int test, int trial, boolean symmetric, ElementMatrix out) {
        Tabulation table = Objects.requireNonNull(section);
        boolean upperOnly = symmetric && test == trial;
        int width = table.size();
        int columns = width * (upperOnly ? axisSize * (axisSize + 1) / 2 : axisSize * axisSize);
        for (int part = form.partOf(test, trial), end = part + 2; part < end; part++) {
            int pairs = form.usedPairs(part);
            if (pairs == 0) {
                continue;
            }
            int sectionPairs = onSection(pairs);
            int first = (sectionPairs & 0xF) != 0 ? 0 : 1;
            int count = (sectionPairs >> CHANNELS != 0 ? table.channelCount() : 1) - first;
            int depth = count * table.pointCount();
            weighted = atLeast(weighted, columns * depth);
            product = atLeast(product, columns * width);
            int column = 0;
            for (int i = 0; i < axisSize; i++) {
                for (int j = upperOnly ? i : 0; j < axisSize; j++, column += width) {
                    double[] coefficients = axisChannel < 0
                            ? form.values(part)
                            : sumAlongAxis(form.values(part), pairs, i, j, table.pointCount());
                    for (int a = 0; a < count; a++) {
                        int start = column + a * table.pointCount() * columns;
                        weigh(table, coefficients, first + a, sectionPairs, start, columns);
                    }
                }
            }
            RealProducts.multiplyTransposed(width, columns, depth, table.channels(first, count), weighted, product);
            store(test, trial, symmetric, width, out.size(), part % 2 == 0 ? out.real() : out.imaginary());
        }
    }

    /** The channel pairs as the section sees them: an axial derivative is a value to it. */
    private int onSection(int pairs) {
        int seen = 0;
        for (int rest = pairs; rest != 0; rest &= rest - 1) {
            seen |= 1 << sectionPair(Integer.numberOfTrailingZeros(rest));
        }
        return seen;
    }

    private int sectionPair(int pair) {
        int a = pair / CHANNELS;
        int b = pair % CHANNELS;
        return CHANNELS * (a == axisChannel ? 0 : a) + (b == axisChannel ? 0 : b);
    }

    private double[] sumAlongAxis(double[] values, int pairs, int i, int j, int points) {
        summed = atLeast(summed, CHANNELS * CHANNELS * points);
        Arrays.fill(summed, 0, CHANNELS * axisChannel * points, 0);
        for (int rest = pairs; rest != 0; rest &= rest - 1) {
            int pair = Integer.numberOfTrailingZeros(rest);
            int left = (pair / CHANNELS == axisChannel ? axisPoints * axisSize : 0) + i;
            int right = (pair % CHANNELS == axisChannel ? axisPoints * axisSize : 0) + j;
            int to = sectionPair(pair) * points;
            for (int r = 0; r < axisPoints; r++) {
                double factor = axis[left + r * axisSize] * axis[right + r * axisSize];
                addScaled(factor, values, (pair * axisPoints + r) * points, summed, to, points);
            }
        }
        return summed;
    }

    /** For test channel a, at every point: Σ over trial channels b of G[a, b] B[b]. */
    private void weigh(Tabulation table, double[] coefficients, int a, int pairs, int start, int stride) {
        int channels = (pairs >> (CHANNELS * a)) & 0xF;
        int points = table.pointCount();
        int size = table.size();
        double[] functions = table.data();
        // The channels are summed in one pass, in which one that is not used has no weight.
        int[] from = new int[CHANNELS];
        double[] factors = new double[CHANNELS];
        for (int q = 0; q < points; q++) {
            for (int b = 0; b < CHANNELS; b++) {
                boolean used = (channels >> b & 1) == 1;
                from[b] = used ? table.offset(b, q) : 0;
                factors[b] = used ? coefficients[(CHANNELS * a + b) * points + q] : 0;
            }
            int to = start + q * stride;
            if (channels == 1) {
                setScaled(factors[0], functions, from[0], to, size);
            } else {
                setCombined(factors, functions, from, to, size);
            }
        }
    }

    private void setScaled(double factor, double[] source, int from, int to, int count) {
        double[] target = weighted;
        for (int k = 0; k < count; k++) {
            target[to + k] = factor * source[from + k];
        }
    }

    private void setCombined(double[] factors, double[] source, int[] from, int to, int count) {
        double[] target = weighted;
        double value = factors[0];
        double first = factors[1];
        double second = factors[2];
        double third = factors[3];
        int values = from[0];
        int firsts = from[1];
        int seconds = from[2];
        int thirds = from[3];
        for (int k = 0; k < count; k++) {
            target[to + k] = value * source[values + k]
                    + first * source[firsts + k]
                    + second * source[seconds + k]
                    + third * source[thirds + k];
        }
    }

    private void store(int test, int trial, boolean symmetric, int width, int size, double[] out) {
        int from = 0;
        for (int i = 0; i < axisSize; i++) {
            for (int j = symmetric && test == trial ? i : 0; j < axisSize; j++) {
                int row = (test * axisSize + i) * width;
                int column = (trial * axisSize + j) * width;
                for (int b = 0; b < width; b++, from += width) {
                    for (int a = 0; a < width; a++) {
                        out[(row + a) * size + column + b] += product[from + a];
                    }
                    if (symmetric && row != column) {
                        addScaled(1, product, from, out, (column + b) * size + row, width);
                    }
                }
            }
        }
    }

    private static void addScaled(double factor, double[] source, int from, double[] target, int to, int count) {
        for (int k = 0; k < count; k++) {
            target[to + k] += factor * source[from + k];
        }
    }

    private static double[] atLeast(double[] array, int length) {
        return array.length < length ? new double[length] : array;
    }
}
