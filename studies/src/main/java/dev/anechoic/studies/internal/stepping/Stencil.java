package dev.anechoic.studies.internal.stepping;

import dev.anechoic.elements.internal.lagrange.LagrangeCell;
import dev.anechoic.elements.internal.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Tabulation;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A basis at the points where an explicit step samples it. High-order lines, quadrilaterals and hexahedra are sampled at their own Gauss-Lobatto nodes, which makes their
 * mass diagonal and their derivatives one-dimensional. Other cells use Gauss points.
 */
final class Stencil {
    final QuadratureRule rule;
    final Tabulation table;
    final int dimension;
    final int nodes;
    final int points;
    /** The function at each place of the stencil's own order, which for a spectral one is that of its points. */
    final int[] functions;
    /** Whether summing the rows of its mass keeps its accuracy. */
    final boolean lumps;

    private final boolean spectral;
    private final int width;
    private final double[] slopes;

    Stencil(Basis basis, boolean axisymmetric) {
        Shape shape = basis.shape();
        dimension = shape.dimension();
        nodes = basis.size();
        width = basis.order() + 1;
        Basis line = LagrangeCell.ofField(Shape.LINE, Math.min(basis.order(), LagrangeSpace.HIGHEST_ORDER))
                .basis();
        QuadratureRule lobatto = lobatto(line);
        QuadratureRule product = dimension == 1
                ? lobatto
                : dimension == 2
                        ? lobatto.extruded(lobatto)
                        : lobatto.extruded(lobatto).extruded(lobatto);
        // About an axis the nodes on it would have no mass.
        int[] found = basis.order() > 1 && !axisymmetric && product.shape() == shape && product.size() == nodes
                ? nodalFunctions(basis.tabulate(product))
                : new int[0];
        spectral = found.length == nodes;
        lumps = spectral || basis.order() == 1;
        rule = spectral
                ? product
                : Gauss.rule(
                        shape,
                        basis.order() == 1 && nodes == dimension + 1 && dimension > 1 && !axisymmetric ? 1 : width);
        points = rule.size();
        table = basis.tabulate(rule);
        functions = spectral ? found : IntStream.range(0, nodes).toArray();
        slopes = line.tabulate(lobatto).channels(1, 1);
    }

    /** Writes one component's value or reference derivative at every point. */
    void sample(int channel, double[] nodal, int from, double[] sampled, int to) {
        if (spectral) {
            sweep(channel, width, 1, nodal, from, sampled, to, false);
            return;
        }
        double[] data = table.data();
        int q = 0;
        int at = table.offset(channel, 0);
        // Four points at a time keep the processor's adders busy.
        for (; q + 3 < points; q += 4, at += 3 * nodes) {
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int a = 0; a < nodes; a++, at++) {
                double value = nodal[from + a];
                first += data[at] * value;
                second += data[at + nodes] * value;
                third += data[at + 2 * nodes] * value;
                fourth += data[at + 3 * nodes] * value;
            }
            sampled[to + q] = first;
            sampled[to + q + 1] = second;
            sampled[to + q + 2] = third;
            sampled[to + q + 3] = fourth;
        }
        for (; q < points; q++) {
            double sum = 0;
            for (int a = 0; a < nodes; a++) {
                sum += data[at++] * nodal[from + a];
            }
            sampled[to + q] = sum;
        }
    }

    /** Adds the transpose of {@link #sample}. */
    void spread(int channel, double[] sampled, int from, double[] nodal, int to) {
        if (spectral) {
            sweep(channel, 1, width, sampled, from, nodal, to, true);
            return;
        }
        double[] data = table.data();
        int q = 0;
        int at = table.offset(channel, 0);
        for (; q + 3 < points; q += 4, at += 3 * nodes) {
            double first = sampled[from + q];
            double second = sampled[from + q + 1];
            double third = sampled[from + q + 2];
            double fourth = sampled[from + q + 3];
            for (int a = 0; a < nodes; a++, at++) {
                nodal[to + a] += data[at] * first
                        + data[at + nodes] * second
                        + data[at + 2 * nodes] * third
                        + data[at + 3 * nodes] * fourth;
            }
        }
        for (; q < points; q++) {
            double value = sampled[from + q];
            for (int a = 0; a < nodes; a++) {
                nodal[to + a] += data[at++] * value;
            }
        }
    }

    /** Multiplies every line of nodes along one axis by the matrix of slopes, or by its transpose. */
    private void sweep(
            int channel, int rowStep, int columnStep, double[] in, int from, double[] out, int to, boolean adding) {
        int stride = channel <= 1 ? 1 : channel == 2 ? width : width * width;
        for (int block = 0; block < nodes; block += stride * width) {
            for (int first = block; first < block + stride; first++) {
                for (int i = 0; i < width; i++) {
                    double sum = channel == 0 ? in[from + first + i] : 0;
                    for (int m = 0; channel > 0 && m < width; m++) {
                        sum += slopes[i * rowStep + m * columnStep] * in[from + first + m * stride];
                    }
                    out[to + first + i * stride] = adding ? out[to + first + i * stride] + sum : sum;
                }
            }
        }
    }

    private static QuadratureRule lobatto(Basis line) {
        QuadratureRule gauss = Gauss.rule(Shape.LINE, line.size());
        Tabulation values = line.tabulate(gauss);
        double[] weights = IntStream.range(0, line.size())
                .mapToDouble(a -> IntStream.range(0, gauss.size())
                        .mapToDouble(q -> gauss.weight(q) * values.get(0, q, a))
                        .sum())
                .toArray();
        return new QuadratureRule(
                Shape.LINE,
                Arrays.stream(Gauss.lobattoPoints(line.order()))
                        .mapToObj(x -> Vectors.of(x))
                        .toArray(double[][]::new),
                weights);
    }

    /** The function that is one at each point, for as many points as have one. */
    private static int[] nodalFunctions(Tabulation values) {
        return IntStream.range(0, values.pointCount())
                .flatMap(q -> IntStream.range(0, values.size())
                        .filter(a -> Math.abs(values.get(0, q, a) - 1) < 1e-9)
                        .limit(1))
                .toArray();
    }
}
