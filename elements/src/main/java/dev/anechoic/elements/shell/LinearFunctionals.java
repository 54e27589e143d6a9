package dev.anechoic.elements.shell;

import dev.anechoic.fem.mesh.Vectors;
import java.util.Arrays;

/** Linear functions of an element's unknowns, each stored as its coefficients. The unknowns start with ux, uy and uz at every node. */
final class LinearFunctionals {
    private LinearFunctionals() {}

    static double[] mix(double[][] rows, double... factors) {
        double[] sum = new double[rows[0].length];
        for (int r = 0; r < factors.length; r++) {
            for (int i = 0; factors[r] != 0 && i < sum.length; i++) {
                sum[i] += factors[r] * rows[r][i];
            }
        }
        return sum;
    }

    /** Adds direction · Σ functions[from + a] u_a. */
    static void addDisplacement(double[] row, double[] direction, double[] functions, int from, int nodes) {
        for (int axis = 0; axis < 3; axis++) {
            for (int a = 0; a < nodes; a++) {
                row[axis * nodes + a] += direction[axis] * functions[from + a];
            }
        }
    }

    /** Adds the components 11, 22 and 12 of sym(vectors[α] · ∂u/∂β). */
    static void addGradient(double[][] rows, double[][] vectors, double[] functions, int nodes) {
        for (int alpha = 0; alpha < 2; alpha++) {
            addDisplacement(rows[alpha], vectors[alpha], functions, (1 + alpha) * nodes, nodes);
            addDisplacement(rows[2], Vectors.times(0.5, vectors[alpha]), functions, (2 - alpha) * nodes, nodes);
        }
    }

    /** The displacement along each axis of space. */
    static double[][] displacements(double[] functions, int nodes, int width) {
        double[][] rows = new double[3][width];
        for (int axis = 0; axis < 3; axis++) {
            System.arraycopy(functions, 0, rows[axis], axis * nodes, nodes);
        }
        return rows;
    }

    static double[][] stacked(double[][]... groups) {
        return Arrays.stream(groups).flatMap(Arrays::stream).toArray(double[][]::new);
    }
}
