package dev.anechoic.fem.mesh;

import dev.anechoic.solvers.support.Require;
import java.util.Arrays;

/** Arithmetic on points and directions of three coordinates. No argument is changed. */
public final class Vectors {
    private Vectors() {}

    /** One to three coordinates, padded with zeros to three. */
    public static double[] of(double... coordinates) {
        return Arrays.copyOf(coordinates, 3);
    }

    /** An option's one to three finite coordinates, padded with zeros to three. */
    public static double[] checked(String key, double... coordinates) {
        Require.that(key, coordinates.length >= 1 && coordinates.length <= 3, "needs one to three coordinates");
        Require.that(key, Double.isFinite(norm(of(coordinates))), "needs finite coordinates");
        return of(coordinates);
    }

    /** An option's direction, as a unit vector. */
    public static double[] direction(String key, double... coordinates) {
        double[] vector = checked(key, coordinates);
        Require.that(key, norm(vector) > 0, "cannot be a zero vector");
        return unit(vector);
    }

    public static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    public static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    public static double distance(double[] a, double[] b) {
        return norm(minus(a, b));
    }

    public static double[] minus(double[] a, double[] b) {
        return plus(a, -1, b);
    }

    /** a + factor × b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        return new double[] {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
    }

    public static double[] times(double factor, double[] a) {
        return new double[] {factor * a[0], factor * a[1], factor * a[2]};
    }

    public static double[] unit(double[] a) {
        return times(1 / norm(a), a);
    }
}
