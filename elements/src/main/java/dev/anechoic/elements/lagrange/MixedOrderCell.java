package dev.anechoic.elements.lagrange;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.CombinedBasis;
import dev.anechoic.fem.space.Tabulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A cell whose edges have orders of their own. A face, and the inside, take the highest order of their edges, so
 * neighbours agree on what they share. Each edge and face has the nodes of its own order, which keeps the basis nodal.
 */
final class MixedOrderCell {
    private static final double ROUNDING = 1e-11;

    private final Shape shape;
    private final int[] edgeOrders;
    private final int highest;

    /** For each node, the order of the {@link LagrangeCell} that it is taken from, and its number there. */
    private final List<int[]> nodes = new ArrayList<>();

    private final Basis basis;

    MixedOrderCell(Shape shape, int[] edgeOrders) {
        this.shape = shape;
        this.edgeOrders = edgeOrders;
        highest = Arrays.stream(edgeOrders).max().orElse(1);
        // The value at each node of each order in use, as a combination of the values at this cell's nodes.
        Map<Integer, List<Map<Integer, Double>>> values = new HashMap<>();
        int[] orders = orders();
        for (int order : orders) {
            List<Map<Integer, Double>> own = new ArrayList<>();
            for (int node = 0; node < LagrangeCell.ofField(shape, order).size(); node++) {
                own.add(valueAt(order, node, orders[0], values));
            }
            values.put(order, own);
        }
        basis = orders.length == 1
                ? LagrangeCell.ofField(shape, highest).basis()
                : combination(Objects.requireNonNull(values.get(highest)));
    }

    Basis basis() {
        return basis;
    }

    /** The orders of its edges, each once, rising. */
    int[] orders() {
        return edgeOrders.length == 0
                ? new int[] {highest}
                : Arrays.stream(edgeOrders).distinct().sorted().toArray();
    }

    /** The order of an edge, a face or the inside, given by a bit for each of its vertices; 0 for a vertex. */
    int orderOf(int vertices) {
        int order = 0;
        for (int edge = 0; edge < edgeOrders.length; edge++) {
            int[] ends = shape.edge(edge);
            if ((vertices >> ends[0] & vertices >> ends[1] & 1) == 1) {
                order = Math.max(order, edgeOrders[edge]);
            }
        }
        return order;
    }

    /** Picks this cell's numbers from those of the nodes of the cells of one order. */
    int[] pick(int[][] byOrder) {
        return nodes.stream().mapToInt(node -> byOrder[node[0]][node[1]]).toArray();
    }

    private Map<Integer, Double> valueAt(
            int order, int node, int lowest, Map<Integer, List<Map<Integer, Double>>> values) {
        int holder = LocalEntities.of(shape, order).holder(node);
        int own = Math.max(lowest, orderOf(holder));
        if (own == order) {
            nodes.add(new int[] {order, node});
            return Map.of(nodes.size() - 1, 1.0);
        }
        Map<Integer, Double> sum = new HashMap<>();
        if (own < order) {
            Tabulation lower = LagrangeCell.ofField(shape, own)
                    .basis()
                    .tabulate(LagrangeCell.ofField(shape, order).nodes());
            for (int a = 0; a < lower.size(); a++) {
                double weight = lower.get(0, node, a);
                if ((LocalEntities.of(shape, own).holder(a) & ~holder) == 0 && Math.abs(weight) > ROUNDING) {
                    Objects.requireNonNull(values.get(own))
                            .get(a)
                            .forEach((master, share) -> sum.merge(master, weight * share, Double::sum));
                }
            }
        }
        return sum;
    }

    private Basis combination(List<Map<Integer, Double>> full) {
        int[][] terms = new int[nodes.size()][];
        double[][] weights = new double[nodes.size()][];
        double[][] positions = new double[nodes.size()][];
        for (int a = 0; a < terms.length; a++) {
            int master = a;
            terms[a] = IntStream.range(0, full.size())
                    .filter(node -> full.get(node).containsKey(master))
                    .toArray();
            weights[a] = Arrays.stream(terms[a])
                    .mapToDouble(node -> full.get(node).getOrDefault(master, 0.0))
                    .toArray();
            positions[a] = LagrangeCell.ofField(shape, nodes.get(a)[0]).nodes().point(nodes.get(a)[1]);
        }
        return new CombinedBasis(
                LagrangeCell.ofField(shape, highest).basis(), QuadratureRule.at(shape, positions), terms, weights);
    }
}
