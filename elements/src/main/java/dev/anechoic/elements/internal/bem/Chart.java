package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.MappedPoints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The geometry of a face as a polynomial on the unit square, which is far quicker to evaluate than a general mapping.
 * A triangle is the square with its side v = 1 collapsed, and a line has no v.
 */
final class Chart {
    /** The numbers of a point: its position, a normal as long as the area element, and the two tangents. */
    static final int STRIDE = 12;

    private static final int[] DEGREES = {1, 2, 3, 4, 5, 6, 8, 11, 15};
    private static final double FIT = 1e-9;
    private static final double[][] CHECKS = {{0.137, 0.291}, {0.823, 0.612}, {0.411, 0.057}};

    private final Cardinals alongU;
    private final Cardinals alongV;
    private final double[] origin;
    private final double[] offsets;
    private final int orientation;

    private Chart(Element face, int degree) {
        double[] nodes = Gauss.lobattoPoints(degree);
        alongU = new Cardinals(nodes);
        alongV = face.shape() == Shape.LINE ? new Cardinals(0) : alongU;
        orientation = face.orientation();
        QuadratureRule lattice = QuadratureRule.atVertices(face.shape())
                .remember(
                        List.of(Chart.class, degree),
                        QuadratureRule.class,
                        () -> QuadratureRule.at(
                                face.shape(),
                                IntStream.range(0, alongU.size() * alongV.size())
                                        .mapToObj(
                                                i -> reference(face, nodes[i % nodes.length], nodes[i / nodes.length]))
                                        .toArray(double[][]::new)));
        MappedPoints mapped = face.mapping().map(lattice);
        origin = mapped.position(0);
        offsets = new double[3 * lattice.size()];
        Arrays.setAll(offsets, i -> mapped.real()[MappedPoints.offset(i / 3, 0) + i % 3] - origin[i % 3]);
    }

    /** The chart of the least degree that fits: for a Lagrange face it is exact. */
    static Chart of(Element face) {
        List<double[]> checks = Arrays.stream(CHECKS)
                .map(at -> face.at(reference(face, at[0], at[1])).position())
                .toList();
        double slack = FIT * face.meanEdge() + 16 * Math.ulp(Vectors.norm(checks.get(0)));
        for (int i = 0; ; i++) {
            Chart chart = new Chart(face, DEGREES[i]);
            if (i == DEGREES.length - 1
                    || IntStream.range(0, CHECKS.length)
                            .allMatch(c ->
                                    Vectors.distance(chart.at(CHECKS[c][0], CHECKS[c][1]), checks.get(c)) < slack)) {
                return chart;
            }
        }
    }

    private static double[] reference(Element face, double u, double v) {
        return Vectors.of(face.shape() == Shape.TRIANGLE ? u * (1 - v) : u, face.shape() == Shape.LINE ? 0 : v);
    }

    int degree() {
        return alongU.size() - 1;
    }

    double[] at(double u, double v) {
        return grid(new double[] {u}, new double[] {v});
    }

    /** The points of a grid, with u running fastest. */
    double[] grid(double[] us, double[] vs) {
        int width = alongU.size();
        int height = alongV.size();
        double[] out = new double[STRIDE * us.length * vs.length];
        double[] cardinals = new double[2 * width];
        // For each u and row of nodes, the position and its slope along u.
        double[] rows = new double[6 * height * us.length];
        for (int a = 0, to = 0; a < us.length; a++) {
            alongU.at(us[a], cardinals);
            for (int j = 0; j < height; j++, to += 6) {
                combine(cardinals, width, offsets, 3 * width * j, 3, rows, to, to + 3);
            }
        }
        for (int b = 0, to = 0; b < vs.length; b++) {
            alongV.at(vs[b], cardinals);
            for (int a = 0; a < us.length; a++, to += STRIDE) {
                combine(cardinals, height, rows, 6 * height * a + 3, 6, out, to + 6, to + 9);
                combine(cardinals, height, rows, 6 * height * a, 6, out, to, to + 9);
                out[to + 11] = height == 1 ? 1 : out[to + 11];
                for (int axis = 0; axis < 3; axis++) {
                    int next = to + 6 + (axis + 1) % 3;
                    int last = to + 6 + (axis + 2) % 3;
                    out[to + axis] += origin[axis];
                    out[to + 3 + axis] = orientation * (out[next] * out[last + 3] - out[last] * out[next + 3]);
                }
            }
        }
        return out;
    }

    /** Sums some vectors with the cardinals' values, and with their slopes. */
    private static void combine(
            double[] cardinals, int count, double[] vectors, int from, int step, double[] out, int value, int slope) {
        double x = 0;
        double y = 0;
        double z = 0;
        double dx = 0;
        double dy = 0;
        double dz = 0;
        for (int i = 0, at = from; i < count; i++, at += step) {
            x += cardinals[i] * vectors[at];
            y += cardinals[i] * vectors[at + 1];
            z += cardinals[i] * vectors[at + 2];
            dx += cardinals[count + i] * vectors[at];
            dy += cardinals[count + i] * vectors[at + 1];
            dz += cardinals[count + i] * vectors[at + 2];
        }
        out[value] = x;
        out[value + 1] = y;
        out[value + 2] = z;
        out[slope] = dx;
        out[slope + 1] = dy;
        out[slope + 2] = dz;
    }
}
