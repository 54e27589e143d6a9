package dev.anechoic.studies.shells;

import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.solvers.special.Legendre;
import dev.anechoic.solvers.special.RealOrders;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.complex.Complex;

/** The series for the far field that a steel sphere of unit radius, solid or a thin shell, scatters in water from a plane wave. */
public final class ElasticSpheres {
    static final double DENSITY = 7670;
    static final double MODULUS = 196e9;
    static final double POISSON = 0.3;
    public static final double THICKNESS = 0.01;
    public static final double SOUND_SPEED = 1500;
    public static final Elastic STEEL = Elastic.of(DENSITY, MODULUS, POISSON);
    public static final Fluid WATER = Fluid.of(1000, SOUND_SPEED);

    private ElasticSpheres() {}

    /** The far field at an angle from the wave, for a body whose surface moves inwards by compliance(n) under a unit pressure of degree n. */
    public static Complex far(double k, double cosine, IntToDoubleFunction compliance) {
        int terms = (int) k + 14;
        ComplexOrders hankel = Bessel.sphericalHankel(terms, k);
        Complex sum = Complex.ZERO;
        for (int n = 0; n < terms; n++) {
            Complex balance = hankel.derivative(n)
                    .add(hankel.value(n).multiply(1000 * SOUND_SPEED * SOUND_SPEED * k * compliance.applyAsDouble(n)));
            sum = sum.add(balance.reciprocal()
                    .multiply(-balance.getReal()
                            * (2 * n + 1)
                            * Legendre.polynomials(terms, cosine).value(n)));
        }
        return sum.multiplyMinusI().divide(k);
    }

    /** A pressure wave and a shear wave that leave no shear stress on the surface. */
    public static double solid(double k, int n) {
        double mu = MODULUS / (2 + 2 * POISSON);
        double lambda = 2 * mu * POISSON / (1 - 2 * POISSON);
        double[] p = radial(n, k * SOUND_SPEED * Math.sqrt(DENSITY / (lambda + 2 * mu)));
        double[] s = radial(n, k * SOUND_SPEED * Math.sqrt(DENSITY / mu));
        double big = n * (n + 1.0);
        double share = n == 0 ? 0 : -2 * (p[1] - p[0]) / (s[2] + (big - 2) * s[0]);
        return (p[1] + share * big * s[0])
                / (lambda * (p[2] + 2 * p[1] - big * p[0]) + 2 * mu * (p[2] + share * big * (s[1] - s[0])));
    }

    /** A hollow one: two pressure and two shear waves, which leave its inner surface free. */
    public static double hollow(double k, int n, double inner) {
        double mu = MODULUS / (2 + 2 * POISSON);
        double lambda = 2 * mu * POISSON / (1 - 2 * POISSON);
        double big = n * (n + 1.0);
        int waves = n == 0 ? 2 : 4;
        DenseMatrix stresses = new DenseMatrix(waves, waves);
        DenseMatrix outwards = new DenseMatrix(1, waves);
        for (int wave = 0; wave < waves; wave++) {
            double x = k * SOUND_SPEED * Math.sqrt(DENSITY / (wave < 2 ? lambda + 2 * mu : mu));
            for (int face = 0; face < 2; face++) {
                double r = face == 0 ? 1 : inner;
                RealOrders kind = wave % 2 == 0 ? Bessel.sphericalJ(n + 1, x * r) : Bessel.sphericalY(n + 1, x * r);
                double f = kind.value(n);
                double slope = x * r * kind.derivative(n);
                double bend = -2 * slope - (x * x * r * r - big) * f;
                // The normal and then the shear stress, times r².
                stresses.set(
                        face,
                        wave,
                        wave < 2 ? 2 * mu * bend - lambda * x * x * r * r * f : 2 * mu * big * (slope - f),
                        0);
                if (n > 0) {
                    stresses.set(2 + face, wave, mu * (wave < 2 ? 2 * (slope - f) : bend + (big - 2) * f), 0);
                }
                outwards.add(0, wave, face > 0 ? 0 : wave < 2 ? slope : big * f, 0);
            }
        }
        return outwards.times(Lu.of(stresses).solve(DenseMatrix.identity(waves).column(0)))
                .real(0, 0);
    }

    /** A thin shell, empty or filled with the same water. */
    public static double shell(double k, int n, boolean filled) {
        double plateModulus = MODULUS / (1 - POISSON * POISSON);
        double[] c = thinShell(n, THICKNESS * THICKNESS / 12);
        double squared = k * k * SOUND_SPEED * SOUND_SPEED * DENSITY / plateModulus;
        double[] inside = radial(n, k);
        double water = filled ? 1000 * SOUND_SPEED * SOUND_SPEED * k * k * inside[0] / inside[1] : 0;
        return 1 / (plateModulus * THICKNESS * (c[1] - squared - c[2] / (c[0] - squared)) - water);
    }

    /** The a, d and c of a spherical shell's frequency equation (a - Ω²)(d - Ω²) = c, for b = h² / (12 R²). It is Koiter's theory, in which bending is the change of the second fundamental form; thin theories differ enough to shift the sharpest peaks. */
    static double[] thinShell(int n, double b) {
        double big = n * (n + 1.0);
        double s = big - 1 + POISSON;
        double t = 1 + POISSON;
        return new double[] {
            (1 + 4 * b) * s, 2 * t + b * (2 * t + big * s + 2 * big * t), big * Math.pow(t + 2 * b * (s + t), 2)
        };
    }

    /** j(xr) and its first two derivatives by r, at r = 1. */
    private static double[] radial(int n, double x) {
        RealOrders j = Bessel.sphericalJ(n + 1, x);
        return new double[] {
            j.value(n), x * j.derivative(n), -2 * x * j.derivative(n) - (x * x - n * (n + 1.0)) * j.value(n)
        };
    }
}
