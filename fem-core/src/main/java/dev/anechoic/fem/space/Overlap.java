package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The part that two faces of different meshes have in common. The smaller is projected onto the larger and clipped there,
 * curved edges and all, so that one rule integrates products of the functions of both.
 */
public final class Overlap {
    private static final int MOST_ITERATIONS = 12;
    private static final double CONVERGED_STEP = 1e-7;

    /** A share of the smaller face below this is rounding. */
    private static final double SLIVER = 1e-8;

    private final Face first;
    private final Face second;
    private final boolean onFirst;
    private final Element host;
    private final Element guest;

    /** What carries the guest onto the host. */
    private final double[] shift;

    private final Outline outline;

    private Overlap(Face first, Face second, double[] shiftOfSecond) {
        this.first = first;
        this.second = second;
        onFirst = first.trace().meanEdge() >= second.trace().meanEdge();
        host = (onFirst ? first : second).trace();
        guest = (onFirst ? second : first).trace();
        shift = Vectors.times(onFirst ? 1 : -1, shiftOfSecond);
        Shape shape = guest.shape();
        List<Outline.Arc> edges = shape == Shape.LINE
                ? List.of(Outline.Arc.chord(onHost(shape.vertex(0)), onHost(shape.vertex(1))))
                : IntStream.range(0, shape.sideCount())
                        .mapToObj(side -> Outline.Arc.of(s -> onHost(shape.fromSide(side, Vectors.of(s)))))
                        .toList();
        outline = new Outline(host.shape(), edges).clipped();
    }

    /** The overlap of two lines or two surfaces, with the second moved by a vector, if they have one. Any gap is bridged. */
    public static Optional<Overlap> of(Face first, Face second, double[] shiftOfSecond) {
        return Optional.of(new Overlap(first, second, shiftOfSecond))
                .filter(both -> both.area()
                        > SLIVER * Arrays.stream(both.guest.weights()).sum());
    }

    public Face first() {
        return first;
    }

    public Face second() {
        return second;
    }

    /** Its measure; about an axis, that of the whole ring. */
    public double area() {
        return outline.arcs().isEmpty()
                ? 0
                : Arrays.stream(host.withRule(outline.rule(2)).weights()).sum();
    }

    /** The largest distance between the faces, at a few points. */
    public double gap() {
        Points points = points(2);
        MappedPoints here = host.mapping().map(onFirst ? points.first : points.second);
        MappedPoints there = guest.mapping().map(onFirst ? points.second : points.first);
        return IntStream.range(0, points.areas.length)
                .mapToDouble(q -> Vectors.distance(here.position(q), Vectors.plus(there.position(q), 1, shift)))
                .max()
                .orElse(0);
    }

    /** Points that integrate the product of a function of each face: exactly, on affine lines and triangles. */
    public Points points() {
        return points(Math.max(host.basis().order(), guest.basis().order()) + 2);
    }

    private Points points(int count) {
        QuadratureRule rule = outline.rule(count);
        IntegrationPoint point = new IntegrationPoint(host, rule, Complex.ZERO);
        double[][] own = new double[rule.size()][];
        double[][] other = new double[rule.size()][];
        double[] areas = new double[rule.size()];
        for (int q = 0; q < areas.length; q++) {
            own[q] = rule.point(q);
            areas[q] = point.moveTo(q).weightReal();
            other[q] = nearest(
                    guest,
                    Vectors.minus(point.position(), shift),
                    q == 0 ? guest.shape().centre() : other[q - 1]);
        }
        return new Points(
                QuadratureRule.at(first.trace().shape(), onFirst ? own : other),
                QuadratureRule.at(second.trace().shape(), onFirst ? other : own),
                areas);
    }

    private double[] onHost(double[] onGuest) {
        return nearest(
                host,
                Vectors.plus(guest.at(onGuest).position(), 1, shift),
                host.shape().centre());
    }

    /** The foot of a point on a face, by Gauss-Newton. Beyond its edges the face goes on flat, so that its mapping cannot fold. */
    private static double[] nearest(Element face, double[] position, double[] guess) {
        double[] from = clamped(face.shape(), guess);
        double[] foot = from;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            IntegrationPoint at = face.at(from);
            double[] gap = Vectors.minus(position, at.position());
            foot = from.clone();
            for (int d = 0; d < face.shape().dimension(); d++) {
                for (int axis = 0; axis < 3; axis++) {
                    foot[d] += at.inverseReal(d, axis) * gap[axis];
                }
            }
            double[] next = clamped(face.shape(), foot);
            if (Vectors.distance(next, from) < CONVERGED_STEP) {
                break;
            }
            from = next;
        }
        return foot;
    }

    private static double[] clamped(Shape shape, double[] point) {
        double x = Math.max(0, point[0]);
        double y = Math.max(0, point[1]);
        return shape == Shape.TRIANGLE
                ? Vectors.times(1 / Math.max(1, x + y), Vectors.of(x, y))
                : Vectors.of(Math.min(1, x), Math.min(1, y));
    }

    /** The same points in the reference coordinates of each face, and the area that each stands for. */
    public record Points(QuadratureRule first, QuadratureRule second, double[] areas) {
        public Points swapped() {
            return new Points(second, first, areas);
        }
    }
}
