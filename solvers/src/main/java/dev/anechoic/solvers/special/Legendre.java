package dev.anechoic.solvers.special;

import dev.anechoic.solvers.support.Require;

/** Legendre functions and real spherical harmonics, without the Condon-Shortley sign (-1)ᵐ. */
public final class Legendre {
    /** Beyond this degree, the start of the recurrence can underflow where the result does not. */
    private static final int HIGHEST_ASSOCIATED = 1800;

    private Legendre() {}

    /** P₀(x) to Pₙ(x). */
    public static RealOrders polynomials(int n, double x) {
        Require.between("degree", n, 0, 1_000_000);
        Require.that("argument", Double.isFinite(x), "must be a finite number");
        double[] values = new double[n + 1];
        double[] derivatives = new double[n + 1];
        values[0] = 1;
        for (int l = 1; l <= n; l++) {
            values[l] = ((2 * l - 1) * x * values[l - 1] - (l > 1 ? (l - 1) * values[l - 2] : 0)) / l;
            derivatives[l] = l * values[l - 1] + x * derivatives[l - 1];
        }
        return new RealOrders(values, derivatives);
    }

    /**
     * The associated functions of order m and degrees 0 to n, scaled so that each square integrates to 1
     * over -1 ≤ x ≤ 1. Those of degree below m are zero.
     */
    public static double[] normalised(int n, int m, double x) {
        Require.between("degree", n, 0, HIGHEST_ASSOCIATED);
        Require.between("order", m, 0, HIGHEST_ASSOCIATED);
        Require.that("argument", Math.abs(x) <= 1 + 1e-12, "must be from -1 to 1");
        return normalised(n, m, x, Math.sqrt(Math.max(0, (1 - x) * (1 + x))));
    }

    /**
     * The real harmonics up to degree n in the direction (x, y, z), orthonormal on the unit sphere, with z
     * as the pole. Degree l and order m is at l (l + 1) + m; it varies as cos mφ, or sin |m|φ for m &lt; 0.
     */
    public static double[] sphericalHarmonics(int n, double x, double y, double z) {
        Require.between("degree", n, 0, HIGHEST_ASSOCIATED);
        double across = Math.hypot(x, y);
        double length = Require.positive("length of the direction", Math.hypot(across, z));
        double azimuth = Math.atan2(y, x);
        double[] harmonics = new double[(n + 1) * (n + 1)];
        for (int m = 0; m <= n; m++) {
            double[] polar = normalised(n, m, z / length, across / length);
            double scale = 1 / Math.sqrt(m == 0 ? 2 * Math.PI : Math.PI);
            double sin = scale * Math.sin(m * azimuth);
            double cos = scale * Math.cos(m * azimuth);
            for (int l = m; l <= n; l++) {
                harmonics[l * (l + 1) - m] = polar[l] * sin;
                harmonics[l * (l + 1) + m] = polar[l] * cos;
            }
        }
        return harmonics;
    }

    private static double[] normalised(int n, int m, double cos, double sin) {
        double[] values = new double[n + 1];
        double current = Math.sqrt(0.5);
        for (int k = 1; k <= m; k++) {
            current *= sin * Math.sqrt(1 + 0.5 / k);
        }
        // x P(l) = a(l + 1) P(l + 1) + a(l) P(l - 1), with a(l)² = (l² - m²) / (4 l² - 1).
        double behind = 0;
        for (int l = m; l <= n; l++) {
            values[l] = current;
            double a = Math.sqrt((l + 1.0 - m) * (l + 1 + m) / ((2.0 * l + 1) * (2 * l + 3)));
            current = (cos * current - behind) / a;
            behind = a * values[l];
        }
        return values;
    }
}
