package dev.anechoic.studies.time.internal;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Tabulation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A basis at the points where an explicit step samples it. High-order lines, quadrilaterals and hexahedra are sampled at their own Gauss-Lobatto nodes, which makes their
 * mass diagonal and their derivatives one-dimensional. Other cells use Gauss points.
 */
final class SampledBasis {
    private static final double ROUND_OFF = 1e-11;
    final QuadratureRule rule;
    final Tabulation table;
    final int dimension;
    final int nodes;
    final int points;

    /** Whether summing the rows of its mass keeps its accuracy. */
    final boolean lumps;

    private final List<LaneMap> maps = new ArrayList<>();
    private final int[][] present;

    SampledBasis(Basis basis, boolean axisymmetric) {
        Shape shape = basis.shape();
        dimension = shape.dimension();
        nodes = basis.size();

        QuadratureRule lobatto = Gauss.lobatto(Math.min(basis.order(), LagrangeSpace.HIGHEST_ORDER));
        QuadratureRule product = dimension == 1
                ? lobatto
                : dimension == 2
                        ? lobatto.extruded(lobatto)
                        : lobatto.extruded(lobatto).extruded(lobatto);
        // About an axis the nodes on it would have no mass.
        boolean spectral = basis.order() > 1
                && !axisymmetric
                && product.shape() == shape
                && product.size() == nodes
                && isNodal(basis.tabulate(product));
        lumps = spectral || basis.order() == 1;
        rule = spectral
                ? product
                : Gauss.rule(
                        shape,
                        basis.order() == 1 && nodes == dimension + 1 && dimension > 1 && !axisymmetric
                                ? 1
                                : basis.order() + 1);
        points = rule.size();
        table = basis.tabulate(rule);
        present = IntStream.range(0, points)
                .mapToObj(q -> IntStream.range(0, nodes)
                        .filter(a -> Math.abs(table.get(0, q, a)) > ROUND_OFF)
                        .toArray())
                .toArray(int[][]::new);
        for (int q = 0; q < points; q++) {
            addMaps(q, 1);
            addMaps(q, 0);
        }
    }

    /** From one component's nodal values to its reference derivatives at a point, and if wanted its value there. */
    LaneMap sampling(int point, boolean withValue) {
        return maps.get(4 * point + (withValue ? 2 : 0));
    }

    /** The transpose of {@link #sampling}. */
    LaneMap spreading(int point, boolean withValue) {
        return maps.get(4 * point + (withValue ? 3 : 1));
    }

    /** The functions that are not zero at a point. */
    int[] functionsAt(int point) {
        return present[point];
    }

    private void addMaps(int point, int firstChannel) {
        LaneMap.Builder sampling = new LaneMap.Builder();
        LaneMap.Builder spreading = new LaneMap.Builder();
        for (int channel = firstChannel; channel <= dimension; channel++) {
            for (int a = 0; a < nodes; a++) {
                double value = table.get(channel, point, a);
                if (Math.abs(value) > ROUND_OFF) {
                    sampling.add(channel, a, new double[] {value});
                    spreading.add(a, channel, new double[] {value});
                }
            }
        }
        maps.add(sampling.build());
        maps.add(spreading.build());
    }

    /** Whether some function is one at each point. */
    private static boolean isNodal(Tabulation values) {
        return IntStream.range(0, values.pointCount())
                .allMatch(q ->
                        IntStream.range(0, values.size()).anyMatch(a -> Math.abs(values.get(0, q, a) - 1) < 1e-9));
    }
}
