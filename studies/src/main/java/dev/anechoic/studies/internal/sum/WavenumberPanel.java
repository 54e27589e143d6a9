package dev.anechoic.studies.internal.sum;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.solvers.special.Legendre;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A straight piece of the path of an integral over the wavenumber. The integrand is sampled at Gauss points, and the polynomial
 * through them is integrated against exp(ikz) exactly, as in Filon's rule, so a far probe needs no more samples than a near one.
 */
final class WavenumberPanel {
    static final int POINTS = 8;

    private static final QuadratureRule RULE = Gauss.rule(Shape.LINE, POINTS);

    /** From the samples to the coefficients of Legendre's polynomials. */
    private static final double[][] EXPANSION = IntStream.range(0, POINTS)
            .mapToObj(n -> IntStream.range(0, POINTS)
                    .mapToDouble(j -> (2 * n + 1)
                            * RULE.weight(j)
                            * Legendre.polynomials(n, abscissa(j)).value(n))
                    .toArray())
            .toArray(double[][]::new);

    private final Complex centre;
    private final Complex half;
    private final int side;
    private volatile Map.@Nullable Entry<Double, Complex[]> latest;

    /** @param side 1 for the piece between two points with positive real parts, and -1 for that between their opposites */
    WavenumberPanel(Complex from, Complex to, int side) {
        centre = from.add(to).multiply(0.5 * side);
        half = to.subtract(from).multiply(0.5 * side);
        this.side = side;
    }

    private static double abscissa(int point) {
        return 2 * RULE.point(point)[0] - 1;
    }

    Complex wavenumber(int point) {
        return centre.add(half.multiply(abscissa(point)));
    }

    /** The weight of a sample in ∫ f(k) exp(ikz) dk / 2π, from ∫ Pₙ(t) exp(iat) dt = 2 iⁿ jₙ(a). */
    Complex weight(int point, double z) {
        Map.Entry<Double, Complex[]> known = latest;
        if (known == null || known.getKey() != z) {
            ComplexOrders moments = Bessel.sphericalJ(POINTS, half.multiply(z));
            Complex[] weights = new Complex[POINTS];
            Arrays.fill(weights, Complex.ZERO);
            Complex factor =
                    centre.multiplyPlusI().multiply(z).exp().multiply(half).multiply(side / Math.PI);
            for (int n = 0; n < POINTS; n++, factor = factor.multiplyPlusI()) {
                for (int j = 0; j < POINTS; j++) {
                    weights[j] =
                            weights[j].add(factor.multiply(moments.value(n)).multiply(EXPANSION[n][j]));
                }
            }
            known = Map.entry(z, weights);
            latest = known;
        }
        return known.getValue()[point];
    }

    /**
     * The error of that integral, from the last coefficients. Where exp(ikz) is smooth the rule is Gauss's, and is exact for
     * as many more; where it swings fast, only the ends of the piece count.
     */
    double error(Complex[] samples, double z) {
        double[] sizes = Stream.of(EXPANSION)
                .mapToDouble(row -> IntStream.range(0, POINTS)
                        .mapToObj(j -> samples[j].multiply(row[j]))
                        .reduce(Complex.ZERO, Complex::add)
                        .norm())
                .toArray();
        double last = Math.max(sizes[POINTS - 1], sizes[POINTS - 2] / 2);
        double phase = half.norm() * Math.abs(z);
        double beyond = last / (Arrays.stream(sizes).max().orElseThrow() + Double.MIN_NORMAL);
        double share = Math.min(Math.min(1, 1 / phase), Math.sqrt(beyond) + Math.pow(phase / POINTS, 4));
        return half.norm() * last * share * Math.exp(-centre.getImaginary() * z) / Math.PI;
    }

    /** Roughly what lies beyond its outer end. */
    double remainder(Complex[] samples, double z) {
        double outer = Math.max(samples[POINTS - 1].norm(), samples[POINTS - 2].norm() / 2);
        return outer
                * Math.min(centre.add(half).norm(), 1 / Math.abs(z))
                * Math.exp(-centre.getImaginary() * z)
                / (2 * Math.PI);
    }
}
