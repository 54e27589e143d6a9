package dev.anechoic.elements.quadrature;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Polynomials on the Chebyshev-Lobatto points of a segment, each given by its values there. */
final class ChebyshevCollocation {
    private final double[] points;
    private final double length;
    private final DenseMatrix derivative;

    ChebyshevCollocation(int count, double length) {
        this.length = length;
        points = IntStream.range(0, count)
                .mapToDouble(i -> (1 - Math.cos(Math.PI * i / (count - 1))) / 2)
                .toArray();
        derivative = new DenseMatrix(count, count);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                double entry = i == j ? 0 : weight(j) / weight(i) / (points[i] - points[j]) / length;
                derivative.add(i, j, entry, 0);
                derivative.add(i, i, -entry, 0);
            }
        }
    }

    int count() {
        return points.length;
    }

    /** The differentiation matrix of an order, from zero. */
    DenseMatrix derivative(int order) {
        return order == 0 ? DenseMatrix.identity(count()) : derivative.times(derivative(order - 1));
    }

    /** The values at some fractions of the length, of the polynomial through all but so many points at each end. */
    DenseMatrix interpolation(double[] at, int dropped) {
        return DenseMatrix.of(
                at.length,
                count(),
                (i, j) -> new Complex(
                        j < dropped || j >= count() - dropped
                                ? 0
                                : IntStream.range(dropped, count() - dropped)
                                        .filter(other -> other != j)
                                        .mapToDouble(other -> (at[i] - points[other]) / (points[j] - points[other]))
                                        .reduce(1, (a, b) -> a * b)));
    }

    /** ∫ v I[r], where I interpolates a residual r through the points at which it is collocated. */
    DenseMatrix tested(int dropped) {
        QuadratureRule rule = Gauss.rule(Shape.LINE, count());
        double[] at = IntStream.range(0, rule.size())
                .mapToDouble(q -> rule.point(q)[0])
                .toArray();
        return interpolation(at, 0).transposeTimes(interpolation(at, dropped).scaleRows(q -> length * rule.weight(q)));
    }

    /** [v r] between the ends. */
    DenseMatrix ends() {
        return DenseMatrix.identity(count()).scaleRows(i -> i == 0 ? -1 : i == count() - 1 ? 1 : 0);
    }

    private double weight(int point) {
        return (point % 2 == 0 ? 1 : -1) * (point == 0 || point == count() - 1 ? 0.5 : 1);
    }
}
