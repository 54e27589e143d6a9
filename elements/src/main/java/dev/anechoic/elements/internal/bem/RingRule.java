package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;

/** The mean round the ring of a source point in a meridian, on arcs that widen away from the observer. */
final class RingRule {
    private static final QuadratureRule ARC = Gauss.rule(Shape.LINE, 6);
    private static final double PHASE_IN_AN_ARC = 3;
    private static final double NARROWEST_ARC = 1e-9;

    private final double wavenumber;
    private final int harmonic;
    private final double[] turn = new double[2];
    /** The position and the normal of the source at the angle in hand. */
    final double[] turned = new double[6];

    RingRule(double wavenumber) {
        this(wavenumber, 0);
    }

    /** For a mean that is weighted by cos mφ. */
    RingRule(double wavenumber, int harmonic) {
        this.wavenumber = wavenumber;
        this.harmonic = harmonic;
    }

    /** Each point is its position and then its normal, from some place of an array. Half the ring stands for the whole. */
    void forEach(double[] observer, int at, double[] source, int from, Visitor visitor) {
        double gapX = source[from] - observer[at];
        double gapY = source[from + 1] - observer[at + 1];
        double widest = Math.min(
                Math.PI / 2,
                PHASE_IN_AN_ARC / (wavenumber * Math.abs(Math.min(source[from], observer[at])) + harmonic + 1e-9));
        double width =
                Math.max(NARROWEST_ARC, Math.sqrt((gapX * gapX + gapY * gapY) / Math.abs(source[from] * observer[at])));
        turned[1] = source[from + 1];
        turned[4] = source[from + 4];
        for (double start = 0; start < Math.PI; start += width, width = start) {
            width = Math.min(Math.min(width, widest), Math.PI - start + 1e-15);
            for (int q = 0; q < ARC.size(); q++) {
                Phase.at(start + width * ARC.point(q)[0], turn);
                for (int part = 0; part <= 3; part += 3) {
                    turned[part] = turn[0] * source[from + part];
                    turned[part + 2] = turn[1] * source[from + part];
                }
                visitor.visit(turn[0], ARC.weight(q) * width * (1 / Math.PI));
            }
        }
    }

    /** Takes the source as it is turned through an angle. */
    @FunctionalInterface
    interface Visitor {
        void visit(double cosine, double weight);
    }
}
