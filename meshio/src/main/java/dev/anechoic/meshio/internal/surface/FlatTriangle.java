package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.Vectors;

/** The geometry of three points. */
public record FlatTriangle(double[] a, double[] b, double[] c) {
    /** The normal, as long as the area is large. */
    public double[] areaVector() {
        return Vectors.times(0.5, Vectors.cross(Vectors.minus(b, a), Vectors.minus(c, a)));
    }

    public double area() {
        return Vectors.norm(areaVector());
    }

    public double[] normal() {
        return Vectors.unit(areaVector());
    }

    public double[] centre() {
        return at(new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3});
    }

    public double[] at(double[] barycentric) {
        return Vectors.plus(Vectors.plus(Vectors.times(barycentric[0], a), barycentric[1], b), barycentric[2], c);
    }

    /** 4√3 A / Σ l²: 1 for an equilateral triangle, and 0 for a degenerate one. */
    public double quality() {
        return 4 * Math.sqrt(3) * area() / (product(a, b, b) + product(b, c, c) + product(c, a, a));
    }

    BoundingBox bounds() {
        return BoundingBox.of(a, b, c);
    }

    /** The solid angle that it fills from a point, which is positive from behind it (Van Oosterom and Strackee). */
    double solidAngle(double[] point) {
        double[] u = Vectors.unit(Vectors.minus(a, point));
        double[] v = Vectors.unit(Vectors.minus(b, point));
        double[] w = Vectors.unit(Vectors.minus(c, point));
        return 2
                * Math.atan2(
                        Vectors.dot(u, Vectors.cross(v, w)),
                        1 + Vectors.dot(u, v) + Vectors.dot(v, w) + Vectors.dot(w, u));
    }

    public double distance(double[] point) {
        return Math.sqrt(nearest(point, new double[3]));
    }

    /** Finds the barycentric coordinates of its nearest point to another, and returns their squared distance. */
    double nearest(double[] point, double[] barycentric) {
        double bb = product(a, b, b);
        double bc = product(a, b, c);
        double cc = product(a, c, c);
        double pb = product(a, point, b);
        double pc = product(a, point, c);
        double determinant = bb * cc - bc * bc;
        double s = (cc * pb - bc * pc) / determinant;
        double t = (bb * pc - bc * pb) / determinant;
        if (s >= 0 && t >= 0 && s + t <= 1) {
            return keep(point, s, t, Double.POSITIVE_INFINITY, barycentric);
        }
        double across = clamped(product(b, point, c) / product(b, c, c));
        double least = keep(point, 1 - across, across, Double.POSITIVE_INFINITY, barycentric);
        least = keep(point, clamped(pb / bb), 0, least, barycentric);
        return keep(point, 0, clamped(pc / cc), least, barycentric);
    }

    /** Whether a segment comes within a tolerance of it. */
    boolean meets(double[] from, double[] to, double tolerance) {
        double[] normal = normal();
        double start = Vectors.dot(normal, Vectors.minus(from, a));
        double end = Vectors.dot(normal, Vectors.minus(to, a));
        boolean startsInPlane = Math.abs(start) <= tolerance;
        boolean endsInPlane = Math.abs(end) <= tolerance;
        if (!startsInPlane && !endsInPlane) {
            return start * end < 0
                    && distance(Vectors.plus(from, start / (start - end), Vectors.minus(to, from))) <= tolerance;
        }
        if ((startsInPlane && distance(from) <= tolerance) || (endsInPlane && distance(to) <= tolerance)) {
            return true;
        }
        double[][] corners = {a, b, c};
        for (int i = 0; startsInPlane && endsInPlane && i < 3; i++) {
            double[] next = corners[(i + 1) % 3];
            if (parts(from, to, corners[i], next, normal, tolerance)
                    && parts(corners[i], next, from, to, normal, tolerance)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the line through p and q has r and s well on its two sides, in the plane with this normal. */
    private static boolean parts(double[] p, double[] q, double[] r, double[] s, double[] normal, double tolerance) {
        double[] across = Vectors.unit(Vectors.cross(normal, Vectors.minus(q, p)));
        double first = Vectors.dot(across, Vectors.minus(r, p));
        double second = Vectors.dot(across, Vectors.minus(s, p));
        return Math.min(first, second) < -tolerance && Math.max(first, second) > tolerance;
    }

    /** Keeps the point a + s (b - a) + t (c - a) if it is the nearest so far. */
    private double keep(double[] point, double s, double t, double least, double[] barycentric) {
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double offset = a[axis] - point[axis] + s * (b[axis] - a[axis]) + t * (c[axis] - a[axis]);
            squared += offset * offset;
        }
        if (squared >= least) {
            return least;
        }
        barycentric[0] = 1 - s - t;
        barycentric[1] = s;
        barycentric[2] = t;
        return squared;
    }

    private static double clamped(double share) {
        return share > 0 ? Math.min(share, 1) : 0;
    }

    /** (p - origin) · (q - origin). */
    private static double product(double[] origin, double[] p, double[] q) {
        return (p[0] - origin[0]) * (q[0] - origin[0])
                + (p[1] - origin[1]) * (q[1] - origin[1])
                + (p[2] - origin[2]) * (q[2] - origin[2]);
    }
}
