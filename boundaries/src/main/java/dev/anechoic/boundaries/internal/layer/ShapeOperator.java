package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.fem.form.Coefficients;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Mapping;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/**
 * The shape operator S = ∇n of an element. It is found from interpolated normals, so that flat facets have
 * their curvature too.
 *
 * @param shape S, by rows; about an axis, its last entry is the curvature round the axis
 *
 * @param flat whether the mesh is 2D
 */
public record ShapeOperator(double[][] shape, double[] normal, boolean flat) {
    /**
     * Its value at an element's centre.
     *
     * @param normals the unit normal over the element's reference cell
     */
    public static ShapeOperator of(Element base, Mapping normals) {
        return meanOf(base.withRule(Gauss.rule(base.shape(), 1)), normals);
    }

    /** Its mean over the points of the element's rule. */
    public static ShapeOperator meanOf(Element base, Mapping normals) {
        QuadratureRule rule = base.rule();
        MappedPoints normal = normals.map(rule);
        IntegrationPoint point = new IntegrationPoint(base, rule, Complex.ZERO);
        double area = Arrays.stream(base.weights()).sum();
        double[][] shape = new double[3][3];
        for (int q = 0; q < rule.size() && area > 0; q++) {
            double share = point.moveTo(q).weightReal() / area;
            if (base.ambient().axisymmetric()) {
                shape[2][2] += share * normal.position(q)[0] / point.position()[0];
            }
            for (int d = 0; d < base.shape().dimension(); d++) {
                double[] turn = normal.column(q, d + 1);
                for (int i = 0; i < 3; i++) {
                    for (int j = 0; j < 3; j++) {
                        shape[i][j] +=
                                share * (turn[i] * point.inverseReal(d, j) + turn[j] * point.inverseReal(d, i)) / 2;
                    }
                }
            }
        }
        return new ShapeOperator(
                shape, Vectors.unit(normal.position(0)), base.ambient().dimension() < 3);
    }

    /** Adds ∇v · T ∇u for one pair of components and a tensor T. */
    public static void addDiffusion(Coefficients form, int test, int trial, DenseMatrix tensor) {
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                form.add(
                        test,
                        Derivative.along(i),
                        trial,
                        Derivative.along(j),
                        tensor.real(i, j),
                        tensor.imaginary(i, j));
            }
        }
    }

    /** S is zero along the normal. Filled in there, it also serves the tangents elsewhere on a round element. */
    public DenseMatrix matrix() {
        double filler = flat ? shape[0][0] + shape[1][1] : greatest();
        return DenseMatrix.of(3, 3, (i, j) -> new Complex(shape[i][j] + filler * normal[i] * normal[j]));
    }

    /** H, half the sum of the principal curvatures. */
    public double mean() {
        return (shape[0][0] + shape[1][1] + shape[2][2]) / 2;
    }

    /** The greater principal curvature. */
    public double greatest() {
        return mean() + Math.sqrt(anisotropy());
    }

    /** What curvature adds to ∂u/∂n = iku for a wave that leaves along the normal: -H + (H² - K) / (2 (2H - ik)). */
    public Complex spreading(Complex k) {
        return k.multiplyMinusI()
                .add(2 * mean())
                .reciprocal()
                .multiply(anisotropy() / 2)
                .subtract(mean());
    }

    /** H² - K, with K the Gaussian curvature. */
    private double anisotropy() {
        double squares =
                Arrays.stream(shape).mapToDouble(row -> Vectors.dot(row, row)).sum();
        return Math.max(0, squares / 2 - mean() * mean());
    }
}
