package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A face at the Gauss points that serve every integral over it. A screen's face has functions on both of its sides. */
final class BoundaryElement {
    /** The numbers of a point: its position and its unit normal. */
    static final int STRIDE = 6;

    /** Points closer than this share of an element are one. */
    private static final double COINCIDENT = 1e-5;
    /** The cosine of the least angle that makes an edge. */
    private static final double SMOOTH = 0.9998;

    final Element face;
    final Chart chart;
    /** The surface's number of each function: those of the side that the normal points into, and then any of the other. */
    final int[] functions;

    final int basisSize;
    /** The points along each direction, and in all. */
    final int across;

    final int size;
    final QuadratureRule rule;
    final double[] points;
    final double[] areas;
    /** The area times each function N, with the point running fastest. */
    final double[] values;
    /** The area times n × ∇N: by point, then component, then function. In the plane, its only component is along z. */
    final double[] curls;

    /** The points just inside its vertices. */
    private final double[][] corners;

    final double[] centre;
    final double radius;
    /** Its own points serve an observer this far from its centre. */
    final double reach;

    BoundaryElement(Element face, int[] functions, int across, double tolerance) {
        this.face = face;
        chart = Chart.of(face);
        this.functions = functions;
        this.across = across;
        basisSize = face.basis().size();
        rule = Gauss.rule(face.shape(), across);
        size = rule.size();
        points = new double[STRIDE * size];
        areas = new double[size];
        values = new double[size * basisSize];
        curls = new double[curlComponents() * values.length];
        tabulate();
        double[] outline = chart.grid(new double[] {0, 0.5, 1}, isLine() ? new double[1] : new double[] {0, 0.5, 1});
        IntegrationPoint inside = new IntegrationPoint(face, QuadratureRule.insideVertices(face.shape()), Complex.ZERO);
        corners = IntStream.range(0, face.shape().vertexCount())
                .mapToObj(i -> DoubleStream.concat(
                                Arrays.stream(inside.moveTo(i).position()), Arrays.stream(inside.normal()))
                        .toArray())
                .toArray(double[][]::new);
        centre = face.centre();
        radius = IntStream.range(0, outline.length / Chart.STRIDE)
                .mapToDouble(i -> distance(outline, Chart.STRIDE * i, centre))
                .max()
                .orElseThrow();
        reach = radius * clearance(across, tolerance);
    }

    /** Gauss's error falls as ρ to the power -2n, where the ellipse of semi-axis (ρ + 1/ρ) / 2 reaches the singular point. */
    static double clearance(int count, double tolerance) {
        double rho = Math.pow(tolerance, -0.5 / count);
        return (rho + 1 / rho) / 2;
    }

    static double distance(double[] points, int at, double[] other) {
        double x = points[at] - other[0];
        double y = points[at + 1] - other[1];
        double z = points[at + 2] - other[2];
        return Math.sqrt(x * x + y * y + z * z);
    }

    boolean isLine() {
        return face.shape() == Shape.LINE;
    }

    int curlComponents() {
        return isLine() ? 1 : 3;
    }

    /** A point's first coordinate on the unit square. */
    double u(int point) {
        return Gauss.rule(Shape.LINE, across).point(point % across)[0];
    }

    double v(int point) {
        return rule.point(point)[1];
    }

    /** Whether its own points serve all of another's, and the reverse. */
    boolean isClearOf(BoundaryElement other) {
        return Vectors.distance(centre, other.centre) > Math.max(reach + other.radius, other.reach + radius);
    }

    /** Whether it lies on another point for point, as a face in a plane wall does on its image. */
    boolean coincidesWith(BoundaryElement other) {
        return Math.max(distance(centre, 0, other.centre), distance(points, 0, other.points)) < COINCIDENT * radius;
    }

    /** Whether it meets another at an angle, along a side or at a vertex. */
    boolean meetsAtAnEdge(BoundaryElement other) {
        for (double[] own : corners) {
            for (double[] theirs : other.corners) {
                if (distance(own, 0, theirs) < COINCIDENT * Math.max(radius, other.radius)
                        && Math.abs(own[3] * theirs[3] + own[4] * theirs[4] + own[5] * theirs[5]) < SMOOTH) {
                    return true;
                }
            }
        }
        return false;
    }

    private void tabulate() {
        Tabulation table = face.basis().tabulate(rule);
        IntegrationPoint point = new IntegrationPoint(face, rule, Complex.ZERO);
        int components = curlComponents();
        for (int q = 0; q < size; q++) {
            double[] normal = point.moveTo(q).normal();
            // The chart's position, so that the distance to its other points has no error but rounding.
            System.arraycopy(chart.at(u(q), v(q)), 0, points, STRIDE * q, 3);
            System.arraycopy(normal, 0, points, STRIDE * q + 3, 3);
            areas[q] = point.weightReal();
            for (int a = 0; a < basisSize; a++) {
                values[q + size * a] = areas[q] * table.get(0, q, a);
            }
            for (int d = 0; d < face.shape().dimension(); d++) {
                double[] curl = Vectors.cross(
                        normal, Vectors.of(point.inverseReal(d, 0), point.inverseReal(d, 1), point.inverseReal(d, 2)));
                for (int i = 0; i < components * basisSize; i++) {
                    curls[q + size * i] +=
                            areas[q] * curl[3 - components + i % components] * table.get(d + 1, q, i / components);
                }
            }
        }
    }
}
