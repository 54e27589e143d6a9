package dev.anechoic.fem.mesh;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Tells the rounding of a mesh's coordinates from its shape. */
final class Rounding {
    /** An offset is rounding if it is below both these shares: of the mesh's extent, and of the cells that it moves. */
    private static final double OF_EXTENT = 2e-5;

    private static final double OF_CELL = 1e-3;

    private Rounding() {}

    /** The coordinates with the nodes back on their plane, line or axis. */
    static double[] removed(Mesh mesh, double[] coordinates, boolean axisymmetric) {
        int[] nodes = IntStream.range(0, mesh.cellCount())
                .filter(cell -> mesh.shape(cell).dimension() > 0)
                .flatMap(cell -> Arrays.stream(mesh.nodes(cell)))
                .toArray();
        if (nodes.length == 0) {
            return coordinates;
        }
        List<DoubleSummaryStatistics> ranges = IntStream.range(0, 3)
                .mapToObj(axis -> Arrays.stream(nodes)
                        .mapToDouble(node -> mesh.coordinate(node, axis))
                        .summaryStatistics())
                .toList();
        double[] extent = ranges.stream()
                .mapToDouble(range -> range.getMax() - range.getMin())
                .toArray();
        double[] slack = slackOfNodes(mesh, OF_EXTENT * Vectors.norm(extent));
        double least = Arrays.stream(slack).min().orElseThrow();
        double[] exact = coordinates.clone();
        for (int axis = 2; axis >= mesh.dimension() && extent[axis] <= least; axis--) {
            double level = Math.abs(ranges.get(axis).getMin()) <= least
                    ? 0
                    : ranges.get(axis).getMin();
            for (int at = axis; extent[axis] > 0 && at < exact.length; at += 3) {
                exact[at] = Math.abs(exact[at] - level) <= 2 * least ? level : exact[at];
            }
        }
        for (int node = 0; axisymmetric && node < slack.length; node++) {
            exact[3 * node] = Math.abs(exact[3 * node]) <= slack[node] ? 0 : exact[3 * node];
        }
        return exact;
    }

    private static double[] slackOfNodes(Mesh mesh, double most) {
        double[] slack = new double[mesh.nodeCount()];
        Arrays.fill(slack, most);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Shape shape = mesh.shape(cell);
            double shortest = Double.POSITIVE_INFINITY;
            for (int edge = 0; edge < shape.edgeCount(); edge++) {
                int[] ends = shape.edge(edge);
                shortest = Math.min(
                        shortest,
                        Vectors.distance(mesh.node(mesh.node(cell, ends[0])), mesh.node(mesh.node(cell, ends[1]))));
            }
            for (int node : mesh.nodes(cell)) {
                slack[node] = Math.min(slack[node], OF_CELL * shortest);
            }
        }
        return slack;
    }
}
