package dev.anechoic.elements.internal.radiation;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Quadrature points on a face, or on a part of one, ready for many integrals. Its parts are made as they are needed. */
final class Patch {
    static final int STRIDE = 7;

    /** Gauss points lose accuracy on a patch whose centre is nearer to a singular point than its own diameter. */
    private static final double CLEARANCE = 1;

    private static final int DEEPEST = 9;

    /** Parts down to this depth serve many observers, and are kept. */
    private static final int KEPT = 2;

    private final Element face;
    private final Square square;
    private final Tabulation table;
    private final double[] geometry;
    private final double[] centre = new double[3];
    private final double reach;
    private volatile @Nullable List<Patch> parts;

    private Patch(Element face, Square square) {
        this.face = face;
        this.square = square;
        QuadratureRule rule = square.rule(face);
        table = face.basis().tabulate(rule);
        geometry = new double[STRIDE * rule.size()];
        IntegrationPoint point = new IntegrationPoint(face, rule, Complex.ZERO);
        for (int q = 0; q < rule.size(); q++) {
            double[] position = point.moveTo(q).position();
            System.arraycopy(position, 0, geometry, STRIDE * q, 3);
            System.arraycopy(point.normal(), 0, geometry, STRIDE * q + 3, 3);
            geometry[STRIDE * q + 6] = point.weightReal();
            System.arraycopy(Vectors.plus(centre, 1.0 / rule.size(), position), 0, centre, 0, 3);
        }
        double radius = 0;
        for (int at = 0; at < geometry.length; at += STRIDE) {
            radius = Math.max(radius, Vectors.distance(centre, Arrays.copyOfRange(geometry, at, at + 3)));
        }
        // A few points span less of their patch, and are less exact.
        reach = 2
                * CLEARANCE
                * radius
                * (1 + 3.0 / (face.basis().order() * face.basis().order()));
    }

    static Patch of(Element face) {
        return new Patch(face, new Square(0, 0, 0));
    }

    Element face() {
        return face;
    }

    Tabulation table() {
        return table;
    }

    /** Seven numbers a point: the position, the outward normal and the area. */
    double[] geometry() {
        return geometry;
    }

    int size() {
        return table.pointCount();
    }

    /** The real and imaginary parts, at each point, of the function with these rows as coefficients. */
    double[] interpolate(DenseMatrix coefficients, int[] rows) {
        double[] values = new double[2 * size()];
        double[] data = coefficients.data();
        double[] functions = table.data();
        for (int q = 0; q < size(); q++) {
            double re = 0;
            double im = 0;
            for (int a = 0, at = table.offset(0, q); a < rows.length; a++, at++) {
                re += functions[at] * data[2 * rows[a]];
                im += functions[at] * data[2 * rows[a] + 1];
            }
            values[2 * q] = re;
            values[2 * q + 1] = im;
        }
        return values;
    }

    /** Visits this patch if it is clear of the target, and otherwise parts of it that each are. */
    void visitClearOf(double[] target, Consumer<Patch> visitor) {
        double x = target[0] - centre[0];
        double y = target[1] - centre[1];
        double z = target[2] - centre[2];
        if (square.depth == DEEPEST || x * x + y * y + z * z > reach * reach) {
            visitor.accept(this);
            return;
        }
        List<Patch> known = parts;
        if (known == null) {
            known = IntStream.range(0, face.shape() == Shape.LINE ? 2 : 4)
                    .mapToObj(child -> new Patch(
                            face,
                            new Square(square.depth + 1, 2 * square.column + child % 2, 2 * square.row + child / 2)))
                    .toList();
            parts = square.depth < KEPT ? known : null;
        }
        known.forEach(part -> part.visitClearOf(target, visitor));
    }

    /** A square of the reference cell, halved {@code depth} times. A triangle is a square with one side collapsed. */
    private record Square(int depth, int column, int row) {
        QuadratureRule rule(Element face) {
            if (depth == 0) {
                return face.rule();
            }
            Integer key = (depth << 20) + (column << 10) + row;
            return depth <= KEPT + 1 ? face.rule().remember(key, QuadratureRule.class, () -> build(face)) : build(face);
        }

        private QuadratureRule build(Element face) {
            boolean line = face.shape() == Shape.LINE;
            QuadratureRule unit = Gauss.rule(
                    line ? Shape.LINE : Shape.QUADRILATERAL, face.basis().order() + 1);
            double side = Math.scalb(1.0, -depth);
            double[][] points = new double[unit.size()][];
            double[] weights = new double[unit.size()];
            for (int q = 0; q < points.length; q++) {
                double y = line ? 0 : side * (row + unit.point(q)[1]);
                double shrink = face.shape() == Shape.TRIANGLE ? 1 - y : 1;
                points[q] = new double[] {shrink * side * (column + unit.point(q)[0]), y, 0};
                weights[q] = unit.weight(q) * shrink * (line ? side : side * side);
            }
            return new QuadratureRule(face.shape(), points, weights);
        }
    }
}
