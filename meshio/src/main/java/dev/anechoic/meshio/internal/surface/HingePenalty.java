package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Σ w (t - q)₊² over values q that are linear in a vector, for two targets t: convex, so Newton's method finds its least. */
final class HingePenalty {
    /** A mild pull towards well-shaped cells, and a steep one away from tangled ones. */
    private static final double[] TARGETS = {0.3, 0.08};

    private static final double[] WEIGHTS = {1, 30};
    private static final int MOST_STEPS = 8;
    private static final int MOST_HALVINGS = 10;

    /** This share of the Hessian's trace on its diagonal keeps the step short where the penalty is level. */
    private static final double DAMPING = 1e-3;

    private final List<double[]> rows;

    /** @param rows each value at the zero vector, followed by its gradient */
    HingePenalty(List<double[]> rows) {
        this.rows = rows;
    }

    /** The vector that lowers it most; along one direction, if that is given. */
    double[] minimiser(double @Nullable [] direction) {
        double[] vector = new double[3];
        double value = at(vector);
        for (int iteration = 0; iteration < MOST_STEPS && value > 0; iteration++) {
            double[] step = newtonStep(vector, direction);
            int halvings = 0;
            while (!(at(Vectors.plus(vector, 1, step)) < value)) {
                if (++halvings > MOST_HALVINGS) {
                    return vector;
                }
                step = Vectors.times(0.5, step);
            }
            vector = Vectors.plus(vector, 1, step);
            value = at(vector);
        }
        return vector;
    }

    private double at(double[] vector) {
        double sum = 0;
        for (double[] row : rows) {
            double value = valueOf(row, vector);
            for (int hinge = 0; hinge < TARGETS.length && value < TARGETS[hinge]; hinge++) {
                sum += WEIGHTS[hinge] * (TARGETS[hinge] - value) * (TARGETS[hinge] - value);
            }
        }
        return sum;
    }

    private double[] newtonStep(double[] vector, double @Nullable [] direction) {
        double[] descent = new double[3];
        double[][] hessian = new double[3][3];
        for (double[] row : rows) {
            double value = valueOf(row, vector);
            for (int hinge = 0; hinge < TARGETS.length && value < TARGETS[hinge]; hinge++) {
                for (int i = 0; i < 3; i++) {
                    descent[i] += WEIGHTS[hinge] * (TARGETS[hinge] - value) * row[1 + i];
                    for (int j = 0; j < 3; j++) {
                        hessian[i][j] += WEIGHTS[hinge] * row[1 + i] * row[1 + j];
                    }
                }
            }
        }
        double damping = DAMPING * (hessian[0][0] + hessian[1][1] + hessian[2][2]);
        IntStream.range(0, 3).forEach(i -> hessian[i][i] += damping);
        if (direction != null) {
            double[] bent = Arrays.stream(hessian)
                    .mapToDouble(row -> Vectors.dot(row, direction))
                    .toArray();
            return Vectors.times(Vectors.dot(descent, direction) / Vectors.dot(bent, direction), direction);
        }
        // Cramer's rule.
        double determinant = Vectors.dot(hessian[0], Vectors.cross(hessian[1], hessian[2]));
        return IntStream.range(0, 3)
                .mapToDouble(i ->
                        Vectors.dot(descent, Vectors.cross(hessian[(i + 1) % 3], hessian[(i + 2) % 3])) / determinant)
                .toArray();
    }

    private static double valueOf(double[] row, double[] vector) {
        return row[0] + row[1] * vector[0] + row[2] * vector[1] + row[3] * vector[2];
    }
}
