package dev.anechoic.meshio.internal.refinement;

import dev.anechoic.fem.mesh.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A curve or a surface near one of its points, as a height h over its tangents, fitted by weighted least squares
 * (Jiao and Wang, "Reconstructing high-order surfaces for meshing"). Terms in h itself make circles and quadrics exact.
 */
final class LocalFit {
    /** The powers of x, y and h in the terms of a quadric through the origin. */
    private static final int[][] QUADRIC = {
        {1, 0, 0}, {0, 1, 0}, {2, 0, 0}, {1, 1, 0}, {0, 2, 0}, {0, 0, 2}, {1, 0, 1}, {0, 1, 1}
    };

    /** Of terms that the points cannot tell apart, this weight, times a hundred for each degree, prefers the lower. */
    private static final double RIDGE = 1e-10;

    /** A surface's fit needs so many points for each term. */
    private static final double OVERSAMPLING = 1.5;

    private static final int STEPS = 12;

    private final double[] origin;
    private final double[][] axes;
    private final double scale;
    private final boolean curve;
    private final List<double[]> local;
    private final Terms terms;

    /**
     * @param axes the tangents, one for a curve and two for a surface, and then the direction of the height
     * @param points its other points nearby
     * @param degree the highest that is wanted
     * @param rival whether to give another fit than that of two degrees less does, even where that means a poorer one
     */
    LocalFit(double[] origin, double[][] axes, List<double[]> points, int degree, boolean rival) {
        this.origin = origin;
        this.axes = axes;
        curve = axes.length == 2;
        scale = points.stream()
                .mapToDouble(point -> Vectors.distance(point, origin))
                .max()
                .orElse(1);
        local = points.stream().map(this::toLocal).toList();
        int allowed = degree;
        while (allowed > 2 && pointsFor(allowed, curve) > points.size()) {
            allowed--;
        }
        Terms polynomial = solve(powers(rival && allowed <= degree - 2 ? Math.max(2, allowed - 1) : allowed));
        Terms quadric = curve || points.size() <= QUADRIC.length + 1 ? polynomial : solve(QUADRIC);
        boolean tame = Arrays.stream(quadric.weights).allMatch(weight -> Math.abs(weight) < 2);
        terms = tame && quadric.misfit < polynomial.misfit ? quadric : polynomial;
    }

    /** How many other points a fit of a degree needs. */
    static int pointsFor(int degree, boolean curve) {
        return curve ? degree : (int) (OVERSAMPLING * degree * (degree + 3) / 2);
    }

    /** The step along the height that takes a point to the fitted shape. */
    double[] step(double[] point) {
        double[] at = toLocal(point);
        double start = at[2];
        for (int step = 0; step < STEPS; step++) {
            // The terms are quadratic in h, so a central difference gives Newton's slope exactly.
            double slope = (excess(at[0], at[1], at[2] + 1) - excess(at[0], at[1], at[2] - 1)) / 2;
            double change = excess(at[0], at[1], at[2]) / slope;
            at[2] -= change;
            if (Math.abs(change) < 1e-14) {
                break;
            }
        }
        return Vectors.times((at[2] - start) * scale, axes[axes.length - 1]);
    }

    private double excess(double x, double y, double height) {
        double sum = height;
        for (int term = 0; term < terms.powers.length; term++) {
            sum -= terms.weights[term] * term(terms.powers[term], x, y, height);
        }
        return sum;
    }

    private double[] toLocal(double[] point) {
        double[] offset = Vectors.times(1 / scale, Vectors.minus(point, origin));
        return new double[] {
            Vectors.dot(offset, axes[0]),
            curve ? 0 : Vectors.dot(offset, axes[1]),
            Vectors.dot(offset, axes[axes.length - 1])
        };
    }

    private int[][] powers(int degree) {
        List<int[]> powers = new ArrayList<>();
        for (int total = 1; total <= degree; total++) {
            for (int y = 0; y <= (curve ? 0 : total); y++) {
                powers.add(new int[] {total - y, y, 0});
            }
        }
        return powers.toArray(int[][]::new);
    }

    /** A curve has x² + h² in place of x². */
    private double term(int[] powers, double x, double y, double height) {
        double value = power(x, powers[0]) * power(y, powers[1]) * power(height, powers[2]);
        return curve && powers[0] == 2 ? value + height * height : value;
    }

    private Terms solve(int[][] powers) {
        double[][] rows = new double[local.size() + powers.length][powers.length];
        double[] heights = new double[rows.length];
        for (int i = 0; i < local.size(); i++) {
            double[] at = local.get(i);
            double weight = 1 / Math.pow(0.1 + Vectors.norm(at), 3);
            Arrays.setAll(rows[i], term -> weight * term(powers[term], at[0], at[1], at[2]));
            heights[i] = weight * at[2];
        }
        for (int term = 0; term < powers.length; term++) {
            rows[local.size() + term][term] = RIDGE
                    * Math.pow(10, 2 * Math.min(3, Arrays.stream(powers[term]).sum() + powers[term][2] - 1));
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
        RealVector wanted = MatrixUtils.createRealVector(heights);
        RealVector weights = new QRDecomposition(matrix).getSolver().solve(wanted);
        double misfit = matrix.operate(weights).getDistance(wanted);
        int spare = local.size() - powers.length;
        return new Terms(powers, weights.toArray(), spare > 0 ? misfit / Math.sqrt(spare) : Double.MAX_VALUE);
    }

    private static double power(double base, int exponent) {
        double product = 1;
        for (int i = 0; i < exponent; i++) {
            product *= base;
        }
        return product;
    }

    private record Terms(int[][] powers, double[] weights, double misfit) {}
}
