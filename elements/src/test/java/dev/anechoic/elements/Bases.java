package dev.anechoic.elements;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Basis;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The checks that all bases share. */
public final class Bases {
    private static final double STEP = 1e-5;

    private Bases() {}

    /** A point between the centre and each vertex. */
    public static List<double[]> inside(Shape shape) {
        return IntStream.range(0, shape.vertexCount())
                .mapToObj(v ->
                        Vectors.plus(shape.centre(), 0.13 + 0.09 * v, Vectors.minus(shape.vertex(v), shape.centre())))
                .toList();
    }

    /** The values, and then the derivatives along each axis. */
    public static double[] at(Basis basis, double[] point) {
        double[] out = new double[(basis.shape().dimension() + 1) * basis.size()];
        basis.evaluate(point, out);
        return out;
    }

    public static void assertPartitionOfUnity(Basis basis) {
        for (double[] point : inside(basis.shape())) {
            assertThat(Arrays.stream(at(basis, point), 0, basis.size()).sum()).isCloseTo(1, within(1e-9));
        }
    }

    /** Against central differences. */
    public static void assertGradients(Basis basis) {
        for (double[] point : inside(basis.shape())) {
            double[] here = at(basis, point);
            for (int axis = 0; axis < basis.shape().dimension(); axis++) {
                double[] along = new double[3];
                along[axis] = STEP;
                double[] ahead = at(basis, Vectors.plus(point, 1, along));
                double[] behind = at(basis, Vectors.minus(point, along));
                for (int a = 0; a < basis.size(); a++) {
                    assertThat(here[(axis + 1) * basis.size() + a])
                            .isCloseTo((ahead[a] - behind[a]) / (2 * STEP), within(1e-6));
                }
            }
        }
    }
}
