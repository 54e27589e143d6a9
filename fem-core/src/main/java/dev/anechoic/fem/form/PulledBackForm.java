package dev.anechoic.fem.form;

import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hipparchus.complex.Complex;

/**
 * A form's coefficients on the reference cell, weights included: G = w J⁻¹ D J⁻ᵀ at each point. Channel 0
 * is the value and channel d a reference derivative. A block is one pair of components.
 */
final class PulledBackForm implements Coefficients {
    static final int CHANNELS = 4;

    private int components;
    private boolean symmetric;
    private int dimension;
    private int ambient;
    private int pointCount;
    private int point;
    private double weightRe;
    private double weightIm;
    private boolean stretched;
    private boolean modulated;
    private Complex slopeAlongZ = Complex.ZERO;

    /** From a physical channel (the row) to the reference channels. */
    private final double[] mapRe = new double[CHANNELS * CHANNELS];

    private final double[] mapIm = new double[CHANNELS * CHANNELS];

    /** Per block and then part (real, imaginary): the channel pairs that hold something, as bits. */
    private int[] used = new int[0];

    private double[][] values = new double[0][];

    private boolean projects;
    private final List<Penalty> penalties = new ArrayList<>();

    void start(int componentCount, boolean isSymmetric, Element element, int points) {
        projects = Projection.serves(element.basis());
        penalties.clear();
        components = componentCount;
        symmetric = isSymmetric;
        dimension = element.shape().dimension();
        ambient = element.ambient().dimension();
        modulated = element.ambient().varies();
        pointCount = points;
        int parts = 2 * components * components;
        if (used.length < parts) {
            used = new int[parts];
            values = new double[parts][0];
        }
        Arrays.fill(used, 0);
        mapRe[0] = 1;
    }

    void moveTo(int index, IntegrationPoint at) {
        point = index;
        weightRe = at.weightReal();
        weightIm = at.weightImaginary();
        stretched = at.isStretched();
        slopeAlongZ = modulated ? at.slopeAlongZ() : Complex.ZERO;
        for (int axis = 0; axis < ambient; axis++) {
            for (int d = 0; d < dimension; d++) {
                mapRe[CHANNELS * (axis + 1) + d + 1] = at.inverseReal(d, axis);
                mapIm[CHANNELS * (axis + 1) + d + 1] = at.inverseImaginary(d, axis);
            }
        }
    }

    @Override
    public int components() {
        return components;
    }

    @Override
    public void add(int row, Derivative test, int column, Derivative trial, double real, double imaginary) {
        if (modulated && (test == Derivative.Z || trial == Derivative.Z)) {
            boolean onTest = test == Derivative.Z;
            double sign = onTest ? -1 : 1;
            add(
                    row,
                    onTest ? Derivative.VALUE : test,
                    column,
                    onTest ? trial : Derivative.VALUE,
                    sign * (real * slopeAlongZ.getReal() - imaginary * slopeAlongZ.getImaginary()),
                    sign * (real * slopeAlongZ.getImaginary() + imaginary * slopeAlongZ.getReal()));
            return;
        }
        int from = test.ordinal();
        int to = trial.ordinal();
        if ((symmetric && column < row) || from > ambient || to > ambient || (real == 0 && imaginary == 0)) {
            return;
        }
        int part = partOf(Objects.checkIndex(row, components), Objects.checkIndex(column, components));
        int firstA = Math.min(from, 1);
        int lastA = from == 0 ? 0 : dimension;
        int firstB = Math.min(to, 1);
        int lastB = to == 0 ? 0 : dimension;
        int pairs = 0;
        for (int a = firstA; a <= lastA; a++) {
            pairs |= ((2 << lastB) - (1 << firstB)) << (CHANNELS * a);
        }
        double[] sumRe = open(part, pairs);
        double[] sumIm = stretched || imaginary != 0 ? open(part + 1, pairs) : null;
        double re = real * weightRe - imaginary * weightIm;
        double im = real * weightIm + imaginary * weightRe;
        for (int a = firstA; a <= lastA; a++) {
            double leftRe = re * mapRe[CHANNELS * from + a] - im * mapIm[CHANNELS * from + a];
            double leftIm = re * mapIm[CHANNELS * from + a] + im * mapRe[CHANNELS * from + a];
            for (int b = firstB; b <= lastB; b++) {
                int at = (CHANNELS * a + b) * pointCount + point;
                sumRe[at] += leftRe * mapRe[CHANNELS * to + b] - leftIm * mapIm[CHANNELS * to + b];
                if (sumIm != null) {
                    sumIm[at] += leftRe * mapIm[CHANNELS * to + b] + leftIm * mapRe[CHANNELS * to + b];
                }
            }
        }
    }

    @Override
    public void addPenalty(Complex modulus, List<Partial> test, List<Partial> trial) {
        if (!projects) {
            Coefficients.super.addPenalty(modulus, test, trial);
        } else if (penalties.size() == point) {
            penalties.add(new Penalty(modulus, test, trial));
        } else {
            throw new IllegalStateException("A form must add one penalty at each point of an element, or none at all");
        }
    }

    /** The penalty at each point, which is kept apart from the other terms; empty if it vanishes. */
    List<Penalty> penalties() {
        return penalties.stream().allMatch(penalty -> penalty.modulus().isZero()) ? List.of() : penalties;
    }

    /** The index of a block's real part; its imaginary part follows. */
    int partOf(int row, int column) {
        return 2 * (row * components + column);
    }

    /** Bit 4 a + b tells whether test channel a meets trial channel b. */
    int usedPairs(int part) {
        return used[part];
    }

    /** The coefficients, at (4 a + b) points + point. */
    double[] values(int part) {
        return values[part];
    }

    private double[] open(int part, int pairs) {
        int fresh = pairs & ~used[part];
        if (fresh != 0) {
            if (values[part].length < CHANNELS * CHANNELS * pointCount) {
                values[part] = new double[CHANNELS * CHANNELS * pointCount];
            }
            for (; fresh != 0; fresh &= fresh - 1) {
                int pair = Integer.numberOfTrailingZeros(fresh);
                Arrays.fill(values[part], pair * pointCount, (pair + 1) * pointCount, 0);
            }
            used[part] |= pairs;
        }
        return values[part];
    }
}
