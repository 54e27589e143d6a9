package dev.anechoic.boundaries.internal.pml;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.TimeStretch;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.MappedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.hipparchus.complex.Complex;

/**
 * The gradient of a layer's shift, by differences within each cell, so that it follows the cells' own curvature. The shift
 * along the normal of a convex surface is a gradient itself, so what is not symmetric is the mesh's error, and is dropped.
 *
 * @param shift m, from a point and its foot on the boundary
 * @param negligible a rate that is only the differences' own error
 */
record ShiftGradients(BinaryOperator<double[]> shift, double negligible) implements TimeStretch {
    private static final double STEP = 1e-5;

    @Override
    public double[] gradients(Element cell, QuadratureRule points) {
        int dimension = cell.shape().dimension();
        MappedPoints mapped =
                cell.mapping().map(points.remember(ShiftGradients.class, QuadratureRule.class, () -> around(points)));
        IntegrationPoint point = new IntegrationPoint(cell, points, Complex.ZERO);
        double[] gradients = new double[9 * points.size()];
        for (int q = 0; q < points.size(); q++) {
            point.moveTo(q);
            for (int d = 0; d < dimension; d++) {
                int at = 2 * (q * dimension + d);
                double[] change = Vectors.minus(shiftAt(mapped, at + 1), shiftAt(mapped, at));
                for (int i = 0; i < dimension * dimension; i++) {
                    double half = change[i / dimension] * point.inverseReal(d, i % dimension) / (4 * STEP);
                    gradients[9 * q + 3 * (i / dimension) + i % dimension] += half;
                    gradients[9 * q + 3 * (i % dimension) + i / dimension] += half;
                }
            }
            if (cell.ambient().axisymmetric()) {
                gradients[9 * q + 8] = shiftAt(mapped, 2 * q * dimension)[0] / mapped.position(2 * q * dimension)[0];
            }
        }
        Arrays.setAll(gradients, i -> Math.abs(gradients[i]) < negligible ? 0 : gradients[i]);
        return gradients;
    }

    private double[] shiftAt(MappedPoints mapped, int index) {
        double[] anchors = mapped.anchors();
        double[] position = mapped.position(index);
        return shift.apply(
                position, anchors == null ? position : Arrays.copyOfRange(anchors, 3 * index, 3 * index + 3));
    }

    /** A pair of points along each reference axis, about each point. Those on the cell's sides are drawn just inside. */
    private static QuadratureRule around(QuadratureRule points) {
        Shape shape = points.shape();
        List<double[]> all = new ArrayList<>();
        for (int q = 0; q < points.size(); q++) {
            double[] given = points.point(q);
            double[] middle = shape.excess(given) > -STEP
                    ? Vectors.plus(given, 4 * STEP, Vectors.minus(shape.centre(), given))
                    : given;
            for (int i = 0; i < 2 * shape.dimension(); i++) {
                double[] moved = middle.clone();
                moved[i / 2] += i % 2 == 0 ? -STEP : STEP;
                all.add(moved);
            }
        }
        return QuadratureRule.at(shape, all.toArray(double[][]::new));
    }
}
