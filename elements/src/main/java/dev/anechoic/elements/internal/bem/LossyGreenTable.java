package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.quadrature.Gauss;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.complex.Complex;

/**
 * The Green's function of the plane at a complex wavenumber, whose Hankel functions are slow. It is interpolated on
 * intervals of the distance, each an eighth of an octave or a radian long, which are filled as they are first needed.
 */
final class LossyGreenTable {
    private static final double[] NODES = Gauss.lobattoPoints(8);
    private static final Cardinals CARDINALS = new Cardinals(NODES);
    private static final int STEPS_IN_AN_OCTAVE = 8;

    private final Complex k;
    private final double modulus;
    private final Map<Double, double[][]> intervals = new ConcurrentHashMap<>();

    LossyGreenTable(Complex k) {
        this.k = k;
        modulus = k.norm();
    }

    /** As {@link FreeSpaceGreen#at}. */
    void at(double r, double[] out) {
        double phase = modulus * r;
        double width = Math.min(1, Math.scalb(1.0 / STEPS_IN_AN_OCTAVE, Math.getExponent(phase)));
        double start = width * Math.floor(phase / width);
        double[][] samples = intervals.computeIfAbsent(start, unused -> sample(start, width));
        double[] weights = new double[2 * NODES.length];
        CARDINALS.at((phase - start) / width, weights);
        for (int part = 0; part < 4; part++) {
            double sum = 0;
            for (int i = 0; i < NODES.length; i++) {
                sum += weights[i] * samples[i][part];
            }
            out[part] = sum;
        }
    }

    private double[][] sample(double start, double width) {
        double[][] samples = new double[NODES.length][4];
        for (int i = 0; i < NODES.length; i++) {
            FreeSpaceGreen.at(2, k, (start + width * NODES[i]) / modulus, samples[i]);
        }
        return samples;
    }
}
