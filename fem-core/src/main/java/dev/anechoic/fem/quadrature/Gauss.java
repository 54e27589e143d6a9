package dev.anechoic.fem.quadrature;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Gauss rules on every reference cell. Simplices and pyramids are collapsed products. */
public final class Gauss {
    private static final Map<Integer, QuadratureRule> RULES = new ConcurrentHashMap<>();

    private Gauss() {}

    /** The rule with {@code count} points per direction, exact to degree 2 count - 1. */
    public static QuadratureRule rule(Shape shape, int count) {
        int key = 8 * (shape == Shape.POINT ? 1 : count) + shape.ordinal();
        QuadratureRule known = RULES.get(key);
        if (known == null) {
            QuadratureRule fresh = build(shape, count);
            known = Objects.requireNonNullElse(RULES.putIfAbsent(key, fresh), fresh);
        }
        return known;
    }

    /** The {@code order + 1} Gauss-Lobatto points of [0, 1], ends included, rising. */
    public static double[] lobattoPoints(int order) {
        if (order == 0) {
            return new double[] {0.5};
        }
        double[] points = new double[order + 1];
        System.arraycopy(roots(order - 1, 1, 1), 0, points, 1, order - 1);
        points[order] = 1;
        return points;
    }

    /** The rule on those points, exact to degree 2 order - 1. */
    public static QuadratureRule lobatto(int order) {
        double[] points = lobattoPoints(order);
        return new QuadratureRule(
                Shape.LINE,
                Arrays.stream(points).mapToObj(t -> Vectors.of(t)).toArray(double[][]::new),
                Arrays.stream(points)
                        .map(t -> 1 / (order * (order + 1) * Math.pow(jacobi(order, 0, 0, t), 2)))
                        .toArray());
    }

    private static QuadratureRule build(Shape shape, int count) {
        return switch (shape) {
            case POINT -> QuadratureRule.at(shape, new double[3]);
            case LINE -> collapsed(shape, rule(Shape.POINT, 1), count);
            case TRIANGLE -> collapsed(shape, rule(Shape.LINE, count), count);
            case TETRAHEDRON -> collapsed(shape, rule(Shape.TRIANGLE, count), count);
            case PYRAMID -> collapsed(shape, rule(Shape.QUADRILATERAL, count), count);
            case QUADRILATERAL -> rule(Shape.LINE, count).extruded(rule(Shape.LINE, count));
            case PRISM -> rule(Shape.TRIANGLE, count).extruded(rule(Shape.LINE, count));
            case HEXAHEDRON -> rule(Shape.QUADRILATERAL, count).extruded(rule(Shape.LINE, count));
        };
    }

    /** A cone over the base: at height t the base shrinks by 1 - t, which a Gauss-Jacobi weight absorbs. */
    private static QuadratureRule collapsed(Shape shape, QuadratureRule base, int count) {
        int power = base.shape().dimension();
        double[] heights = roots(count, power, 0);
        double[][] points = new double[count * base.size()][3];
        double[] weights = new double[points.length];
        for (int at = 0; at < points.length; at++) {
            double t = heights[at / base.size()];
            for (int axis = 0; axis < power; axis++) {
                points[at][axis] = (1 - t) * base.point(at % base.size())[axis];
            }
            points[at][power] = t;
            double slope = slope(count, power, 0, t);
            weights[at] = base.weight(at % base.size()) / (t * (1 - t) * slope * slope);
        }
        return new QuadratureRule(shape, points, weights);
    }

    /** The zeros of a Jacobi polynomial, by Newton's method with the zeros found so far divided out. */
    private static double[] roots(int degree, int alpha, int beta) {
        double[] roots = new double[degree];
        for (int k = 0; k < degree; k++) {
            double t = 0.5 - 0.5 * Math.cos((k + 0.5) * Math.PI / degree);
            t = k == 0 ? t : (t + roots[k - 1]) / 2;
            for (int iteration = 0; iteration < 100; iteration++) {
                double poles = 0;
                for (int j = 0; j < k; j++) {
                    poles += 1 / (t - roots[j]);
                }
                double value = jacobi(degree, alpha, beta, t);
                double step = value / (slope(degree, alpha, beta, t) - poles * value);
                t -= step;
                if (Math.abs(step) < 1e-15) {
                    break;
                }
            }
            roots[k] = t;
        }
        Arrays.sort(roots);
        return roots;
    }

    private static double slope(int degree, int alpha, int beta, double t) {
        return (degree + alpha + beta + 1) * jacobi(degree - 1, alpha + 1, beta + 1, t);
    }

    /** The Jacobi polynomial at 2t - 1, by its three-term recurrence. */
    private static double jacobi(int degree, double alpha, double beta, double t) {
        double x = 2 * t - 1;
        double previous = 1;
        double current = (alpha - beta + (alpha + beta + 2) * x) / 2;
        for (int n = 2; n <= degree; n++) {
            double s = 2 * n + alpha + beta;
            double next = ((s - 1) * (s * (s - 2) * x + alpha * alpha - beta * beta) * current
                            - 2 * (n + alpha - 1) * (n + beta - 1) * s * previous)
                    / (2 * n * (n + alpha + beta) * (s - 2));
            previous = current;
            current = next;
        }
        return degree == 0 ? 1 : current;
    }
}
