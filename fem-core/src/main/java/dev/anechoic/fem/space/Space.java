package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Continuous scalar functions on a mesh, each belonging to one node. A field takes one unknown per
 * component at the nodes where it lives.
 */
public interface Space {
    /** The cells and their groups. */
    Mesh mesh();

    Topology topology();

    Ambient ambient();

    /** The polynomial degree; where cells differ, the highest. */
    int order();

    int nodeCount();

    /** The element on a cell of any dimension. */
    Element element(int cell);

    Face face(Side side);

    /**
     * Points at which functions can be interpolated, x, y and z for each node. Do not change them.
     */
    double[] nodePositions();

    /**
     * The coefficients of the function that takes given values at the nodes' positions.
     *
     * @param nodes the nodes of some whole elements
     * @param values one row per node, and one column per function
     */
    default DenseMatrix interpolate(int[] nodes, DenseMatrix values) {
        return values;
    }

    /** The same where a node may be listed several times, as the original of its copies. */
    default DenseMatrix interpolateRepeated(int[] nodes, DenseMatrix values) {
        int[] distinct = Arrays.stream(nodes).distinct().sorted().toArray();
        int[] places = Arrays.stream(nodes)
                .map(node -> Arrays.binarySearch(distinct, node))
                .toArray();
        int[] rows = new int[distinct.length];
        for (int row = 0; row < nodes.length; row++) {
            rows[places[row]] = row;
        }
        return interpolate(distinct, values.selectRows(rows)).selectRows(places);
    }

    default double[] nodePosition(int node) {
        return Arrays.copyOfRange(nodePositions(), 3 * node, 3 * node + 3);
    }

    default List<Element> elements(int[] cells) {
        return Arrays.stream(cells).mapToObj(this::element).toList();
    }

    /** How far some nodes lie along a direction. */
    default DoubleSummaryStatistics range(int[] nodes, double[] direction) {
        return Arrays.stream(nodes)
                .mapToDouble(node -> Vectors.dot(nodePosition(node), direction))
                .summaryStatistics();
    }
}
