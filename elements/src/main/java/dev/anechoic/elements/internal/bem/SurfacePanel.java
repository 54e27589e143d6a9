package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Quadrature points on a face, or on a part of one, ready for many integrals. Parts are made as singular points need them. */
public final class SurfacePanel {
    /** The geometry has this many numbers a point: the position, the outward normal and the area. */
    public static final int STRIDE = 7;

    static final int AREA = 6;
    private static final Box WHOLE = new Box(0, 0, 1, 1);

    private static final int DEEPEST = 9;
    /** Large parts serve many singular points, and are worth their memory. */
    private static final int DEEPEST_KEPT = 2;

    private final Element face;
    private final Box box;
    private final int depth;
    private final double[] centre;
    private final double radius;
    /** It is split for a singular point this near to its centre. */
    private final double reach;

    private volatile @Nullable Points points;
    private volatile @Nullable List<SurfacePanel> parts;

    private SurfacePanel(Element face, Box box, int depth) {
        this.face = face;
        this.box = box;
        this.depth = depth;
        List<double[]> positions = IntStream.range(0, size())
                .mapToObj(q -> Arrays.copyOfRange(geometry(), STRIDE * q, STRIDE * q + 3))
                .toList();
        centre = positions.stream().reduce(new double[3], (sum, x) -> Vectors.plus(sum, 1.0 / positions.size(), x));
        radius =
                positions.stream().mapToDouble(x -> Vectors.distance(centre, x)).reduce(0, Math::max);
        // Gauss points lose accuracy within a diameter of the centre. A few span less of it, and are less exact.
        reach = depth == DEEPEST
                ? 0
                : 2 * radius * (1 + 3 / Math.pow(face.basis().order(), 2));
    }

    /** A face in 2D or 3D, for singular points that lie off the surface. */
    public static SurfacePanel nearlySingular(Element face) {
        return new SurfacePanel(face, WHOLE, 0);
    }

    public Element face() {
        return face;
    }

    public double[] geometry() {
        return points().geometry;
    }

    public int size() {
        return geometry().length / STRIDE;
    }

    /** The real and imaginary parts, at each point, of the function with these rows as coefficients. */
    public double[] interpolate(DenseMatrix coefficients, int[] rows) {
        double[] values = new double[2 * size()];
        double[] data = coefficients.data();
        double[] functions = points().functions;
        for (int to = 0, at = 0; to < values.length; to += 2) {
            for (int row : rows) {
                values[to] += functions[at] * data[2 * row];
                values[to + 1] += functions[at++] * data[2 * row + 1];
            }
        }
        return values;
    }

    /** The mean of its points. Do not change it. */
    public double[] centre() {
        return centre;
    }

    /** Whether all its points are further from a target than some share of its size. */
    public boolean isClearOf(double[] target, double share) {
        if (!(Vectors.distance(target, centre) < reach)) {
            return true;
        }
        double[] geometry = geometry();
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < geometry.length; at += STRIDE) {
            double x = geometry[at] - target[0];
            double y = geometry[at + 1] - target[1];
            double z = geometry[at + 2] - target[2];
            least = Math.min(least, x * x + y * y + z * z);
        }
        return Math.sqrt(least) >= share * 2 * radius;
    }

    /** Visits this panel if it is clear of the target, and otherwise parts of it that each are. */
    public void visitClearOf(double[] target, Consumer<SurfacePanel> visitor) {
        visit(panel -> !(Vectors.distance(target, panel.centre) < panel.reach), visitor);
    }

    /** The same for an integral that is wanted to a few per cent, for which one spacing of the points is clear. */
    void visitRoughlyClearOf(double[] target, Consumer<SurfacePanel> visitor) {
        visit(panel -> panel.isClearOf(target, 1.0 / face.basis().order()), visitor);
    }

    private void visit(Predicate<SurfacePanel> clear, Consumer<SurfacePanel> visitor) {
        if (clear.test(this)) {
            visitor.accept(this);
            return;
        }
        List<SurfacePanel> known = parts;
        if (known == null) {
            known = split().toList();
            parts = depth < DEEPEST_KEPT ? known : null;
        }
        known.forEach(part -> part.visit(clear, visitor));
    }

    /** It is halved along each of its directions at once. */
    private Stream<SurfacePanel> split() {
        return (face.shape() == Shape.LINE ? Stream.of(box) : box.halves(false))
                .flatMap(half -> half.halves(true))
                .map(part -> new SurfacePanel(face, part, depth + 1));
    }

    private QuadratureRule rule() {
        if (depth == 0) {
            return face.rule();
        }
        return depth <= DEEPEST_KEPT + 1 ? face.rule().remember(box, QuadratureRule.class, this::gauss) : gauss();
    }

    private QuadratureRule gauss() {
        Shape unit = face.shape() == Shape.LINE ? Shape.LINE : Shape.QUADRILATERAL;
        return box.place(Gauss.rule(unit, face.basis().order() + 1), face.shape());
    }

    public Points points() {
        Points known = points;
        if (known == null) {
            QuadratureRule rule = rule();
            IntegrationPoint point = new IntegrationPoint(face, rule, Complex.ZERO);
            double[] geometry = new double[STRIDE * rule.size()];
            for (int q = 0; q < rule.size(); q++) {
                System.arraycopy(point.moveTo(q).position(), 0, geometry, STRIDE * q, 3);
                System.arraycopy(point.normal(), 0, geometry, STRIDE * q + 3, 3);
                geometry[STRIDE * q + AREA] = point.weightReal();
            }
            known = new Points(geometry, face.basis().tabulate(rule).channels(0, 1));
            points = known;
        }
        return known;
    }

    /** In the values of the face's functions, the function runs fastest. */
    public record Points(double[] geometry, double[] functions) {}

    /** A rectangle of the unit square. A triangle is that square with its side v = 1 collapsed (Duffy's map). */
    private record Box(double u, double v, double width, double height) {
        Stream<Box> halves(boolean alongU) {
            return alongU
                    ? Stream.of(u, u + width / 2).map(from -> new Box(from, v, width / 2, height))
                    : Stream.of(v, v + height / 2).map(from -> new Box(u, from, width, height / 2));
        }

        /** A rule of the unit square or interval, moved onto this part of a reference cell. */
        QuadratureRule place(QuadratureRule unit, Shape shape) {
            double[][] points = new double[unit.size()][];
            double[] weights = new double[unit.size()];
            for (int q = 0; q < points.length; q++) {
                double second = v + height * unit.point(q)[1];
                double shrink = shape == Shape.TRIANGLE ? 1 - second : 1;
                points[q] = Vectors.of(shrink * (u + width * unit.point(q)[0]), second);
                weights[q] = unit.weight(q) * shrink * width * height;
            }
            return new QuadratureRule(shape, points, weights);
        }
    }
}
