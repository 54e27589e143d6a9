package dev.anechoic.elements.internal.radiation;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * Quadrature points on a face, or on a part of one, ready for many integrals.
 *
 * @param geometry seven numbers a point: the position, the outward normal and the area
 */
record Patch(Element face, Tabulation table, double[] geometry) {
    static final int STRIDE = 7;

    /** Gauss points lose accuracy on a patch that is nearer to a singular point than its own diameter. */
    private static final double CLEARANCE = 1.5;

    private static final int DEEPEST = 9;

    static Patch of(Element face, QuadratureRule rule) {
        double[] geometry = new double[STRIDE * rule.size()];
        IntegrationPoint point = new IntegrationPoint(face, rule, Complex.ZERO);
        for (int q = 0; q < rule.size(); q++) {
            System.arraycopy(point.moveTo(q).position(), 0, geometry, STRIDE * q, 3);
            System.arraycopy(point.normal(), 0, geometry, STRIDE * q + 3, 3);
            geometry[STRIDE * q + 6] = point.weightReal();
        }
        return new Patch(face, face.basis().tabulate(rule), geometry);
    }

    int size() {
        return table.pointCount();
    }

    /** Writes the real and imaginary parts, at each point, of the function with these rows as coefficients. */
    double[] interpolate(DenseMatrix coefficients, int[] rows) {
        double[] values = new double[2 * size()];
        double[] data = coefficients.data();
        double[] functions = table.data();
        for (int q = 0; q < size(); q++) {
            for (int a = 0, at = table.offset(0, q); a < rows.length; a++, at++) {
                values[2 * q] += functions[at] * data[2 * rows[a]];
                values[2 * q + 1] += functions[at] * data[2 * rows[a] + 1];
            }
        }
        return values;
    }

    /** This patch if it is clear of the target; otherwise its face in parts that each are. */
    List<Patch> clearOf(double[] target) {
        if (isClearOf(target)) {
            return List.of(this);
        }
        List<Patch> parts = new ArrayList<>();
        split(0, 0, 0, target, parts);
        return parts;
    }

    private boolean isClearOf(double[] target) {
        int last = STRIDE * (size() - 1);
        double diameter = 0;
        double gap = 0;
        for (int axis = 0; axis < 3; axis++) {
            double span = geometry[axis] - geometry[last + axis];
            double offset = target[axis] - (geometry[axis] + geometry[last + axis]) / 2;
            diameter += span * span;
            gap += offset * offset;
        }
        // The outermost Gauss points span about two thirds of the patch.
        return gap > 2.25 * CLEARANCE * CLEARANCE * diameter;
    }

    /** Halves a square of the reference cell along each axis; a triangle is a square with one side collapsed. */
    private void split(double u, double v, int depth, double[] target, List<Patch> parts) {
        boolean line = face.shape() == Shape.LINE;
        QuadratureRule unit =
                Gauss.rule(line ? Shape.LINE : Shape.QUADRILATERAL, face.basis().order() + 2);
        double side = Math.scalb(0.5, -depth);
        for (int child = 0; child < (line ? 2 : 4); child++) {
            double left = u + side * (child % 2);
            double bottom = v + side * (child >> 1);
            double[][] points = new double[unit.size()][];
            double[] weights = new double[unit.size()];
            for (int q = 0; q < points.length; q++) {
                double y = line ? 0 : bottom + side * unit.point(q)[1];
                double shrink = face.shape() == Shape.TRIANGLE ? 1 - y : 1;
                points[q] = new double[] {shrink * (left + side * unit.point(q)[0]), y, 0};
                weights[q] = unit.weight(q) * shrink * (line ? side : side * side);
            }
            Patch part = of(face, new QuadratureRule(face.shape(), points, weights));
            if (depth == DEEPEST || part.isClearOf(target)) {
                parts.add(part);
            } else {
                split(left, bottom, depth + 1, target, parts);
            }
        }
    }
}
