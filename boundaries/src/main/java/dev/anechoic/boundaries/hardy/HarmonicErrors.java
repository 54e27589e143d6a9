package dev.anechoic.boundaries.hardy;

import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.special.Bessel;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The element on a unit circle or sphere, one harmonic at a time. Its errors there choose κ₀ and the order. */
final class HarmonicErrors {
    static final int MOST = 40;
    private static final int TRIAL_ORDER = 10;

    private final int dimension;
    private final DenseMatrix radial;
    private final DenseMatrix angular;
    private final DenseMatrix mass;

    HarmonicErrors(int dimension, Complex kappa, int order) {
        this.dimension = dimension;
        RadialBasis basis = new RadialBasis(kappa, order);
        radial = basis.stiffness(dimension - 1);
        angular = basis.mass(dimension - 3);
        mass = basis.mass(dimension - 1);
    }

    /**
     * The κ₀ that errs least for sizes ka in a range. Along a ray that meets the boundary obliquely, the field has singular
     * points at complex ξ, and κ₀ must turn about as far as the ray does to pass them.
     */
    static Complex bestKappa(int dimension, double least, double most, double obliquity) {
        double middle = Math.sqrt(least * most);
        Map<Complex, Double> errors = new LinkedHashMap<>();
        for (double size : new double[] {0.45 * middle, 0.7 * middle, middle, Math.sqrt(middle * Math.max(1, most))}) {
            for (double slope : new double[] {0.3, 0.6, 1}) {
                double angle = Math.max(Math.atan(slope), obliquity - Math.toRadians(10));
                Complex kappa = new Complex(0, angle).exp().multiply(Math.hypot(size, slope * size));
                errors.put(kappa, new HarmonicErrors(dimension, kappa, TRIAL_ORDER).error(TRIAL_ORDER, least, most));
            }
        }
        return Collections.min(errors.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** The discrete a (∂p/∂r) / p of harmonic n, with the first so many functions. */
    Complex logDerivative(int order, int n, double ka) {
        DenseMatrix stiffness = radial.plus(angular.times(n * (n + dimension - 2.0)))
                .minus(mass.times(ka * ka))
                .block(0, 0, order, order);
        return Lu.ofNearlySingular(stiffness)
                .solve(DenseMatrix.identity(order).column(0))
                .get(0, 0)
                .reciprocal()
                .negate();
    }

    /** The largest relative error of the harmonics that radiate, and of the first two that do not. */
    double error(int order, double least, double most) {
        double worst = 0;
        for (double ka : new double[] {least, Math.sqrt(least * most), most}) {
            int last = dimension == 1 ? 0 : (int) ka + 2;
            List<Complex> exact = dimension == 1
                    ? List.of(Complex.I)
                    : dimension == 2
                            ? Bessel.hankelLogDerivatives(last, new Complex(ka))
                            : Bessel.sphericalHankelLogDerivatives(last, new Complex(ka));
            for (int n :
                    IntStream.of(0, last / 2, last * 4 / 5, last).distinct().toArray()) {
                worst = Math.max(
                        worst,
                        logDerivative(order, n, ka)
                                .divide(exact.get(n).multiply(ka))
                                .subtract(1)
                                .norm());
            }
        }
        return worst;
    }
}
