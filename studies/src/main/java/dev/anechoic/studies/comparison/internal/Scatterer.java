package dev.anechoic.studies.comparison.internal;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.solvers.special.Legendre;
import dev.anechoic.solvers.special.RealOrders;
import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;

/** The field that a hard or soft unit sphere, or in 2D a cylinder, scatters from exp(ik d·x), as a series. */
public final class Scatterer {
    private final int dimension;
    private final double k;
    private final double[] direction;
    private final Complex[] weights;

    public Scatterer(int dimension, boolean hard, double k, double... direction) {
        this.dimension = dimension;
        this.k = k;
        this.direction = Vectors.of(direction);
        weights = new Complex[(int) (k + 4 * Math.cbrt(k) + 12)];
        ComplexOrders hankel = hankel(k);
        for (int n = 0; n < weights.length; n++) {
            Complex outgoing = hard ? hankel.derivative(n) : hankel.value(n);
            double regular = regular(n, hard);
            weights[n] = Complex.I
                    .pow(n)
                    .multiply(-regular * (dimension == 3 ? 2 * n + 1 : n == 0 ? 1 : 2))
                    .divide(outgoing);
        }
    }

    public Complex scattered(double[] point) {
        ComplexOrders hankel = hankel(k * Vectors.norm(point));
        return sum(point, hankel::value);
    }

    /** The limit of the scattered field over exp(ikr) / r, or over exp(ikr) / √r. */
    public Complex far(double[] towards) {
        Complex scale = dimension == 3
                ? Complex.MINUS_I.divide(k)
                : Complex.MINUS_I.multiply(2 / (Math.PI * k)).sqrt();
        return sum(towards, n -> Complex.MINUS_I.pow(n).multiply(scale));
    }

    private Complex sum(double[] point, IntFunction<Complex> radial) {
        double cosine = Math.max(-1, Math.min(1, Vectors.dot(direction, Vectors.unit(point))));
        RealOrders legendre = Legendre.polynomials(weights.length, cosine);
        double angle = Math.acos(cosine);
        Complex sum = Complex.ZERO;
        for (int n = 0; n < weights.length; n++) {
            sum = sum.add(weights[n]
                    .multiply(radial.apply(n))
                    .multiply(dimension == 3 ? legendre.value(n) : Math.cos(n * angle)));
        }
        return sum;
    }

    private double regular(int n, boolean slope) {
        RealOrders bessel = dimension == 3 ? Bessel.sphericalJ(n + 1, k) : Bessel.j(n + 1, k);
        return slope ? bessel.derivative(n) : bessel.value(n);
    }

    private ComplexOrders hankel(double x) {
        return dimension == 3 ? Bessel.sphericalHankel(weights.length, x) : Bessel.hankel(weights.length, x);
    }
}
