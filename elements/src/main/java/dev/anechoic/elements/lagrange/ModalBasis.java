package dev.anechoic.elements.lagrange;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.space.Basis;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * The nodal basis of a space that is spanned by modes, each a product of powers of affine functions.
 * With barycentric coordinates these are Bernstein polynomials, which keep the Vandermonde matrix well
 * conditioned and have no singular points.
 */
final class ModalBasis implements Basis {
    private final Shape shape;
    private final int order;
    private final double[][] factors;
    private final int[][] modes;

    /** Function a is Σ coefficients[m][a] × mode m. */
    private final double[][] coefficients;

    /**
     * @param factors the affine functions, each as its constant and its slopes along the three axes
     * @param modes the power of each factor in each mode
     */
    ModalBasis(Shape shape, int order, double[][] factors, List<int[]> modes, double[][] nodes) {
        this.shape = shape;
        this.order = order;
        this.factors = factors;
        this.modes = modes.toArray(int[][]::new);
        double[][] vandermonde = new double[nodes.length][];
        Arrays.setAll(vandermonde, node -> evaluateModes(nodes[node])[0]);
        coefficients = new LUDecomposition(MatrixUtils.createRealMatrix(vandermonde), 1e-30)
                .getSolver()
                .getInverse()
                .getData();
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public int size() {
        return modes.length;
    }

    @Override
    public int order() {
        return order;
    }

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public void evaluate(double[] point, double[] out) {
        double[][] modal = evaluateModes(point);
        for (int channel = 0; channel <= shape.dimension(); channel++) {
            double[] sum = new double[size()];
            for (int m = 0; m < modes.length; m++) {
                addScaled(modal[channel][m], coefficients[m], sum);
            }
            System.arraycopy(sum, 0, out, channel * size(), size());
        }
    }

    private static void addScaled(double factor, double[] row, double[] sum) {
        for (int a = 0; a < sum.length; a++) {
            sum[a] += factor * row[a];
        }
    }

    /** The modes' values, and then their derivatives along each axis. */
    private double[][] evaluateModes(double[] point) {
        double[][] result = new double[4][modes.length];
        Arrays.fill(result[0], 1);
        for (int f = 0; f < factors.length; f++) {
            double[] affine = factors[f];
            double base = affine[0] + affine[1] * point[0] + affine[2] * point[1] + affine[3] * point[2];
            for (int m = 0; m < modes.length; m++) {
                int power = modes[m][f];
                if (power != 0) {
                    // Only a pyramid divides, by 1 - z, and its quotients vanish at the apex.
                    double safe = power < 0 && Math.abs(base) < 1e-12 ? 1e-12 : base;
                    double lower = power(safe, power - 1);
                    for (int axis = 1; axis <= 3; axis++) {
                        result[axis][m] = lower * (safe * result[axis][m] + power * affine[axis] * result[0][m]);
                    }
                    result[0][m] *= lower * safe;
                }
            }
        }
        return result;
    }

    private static double power(double base, int exponent) {
        double product = 1;
        for (int i = 0; i < Math.abs(exponent); i++) {
            product *= base;
        }
        return exponent < 0 ? 1 / product : product;
    }
}
