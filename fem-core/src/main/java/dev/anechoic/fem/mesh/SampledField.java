package dev.anechoic.fem.mesh;

import java.util.List;

/**
 * Results sampled at the nodes of a mesh that is fine, or of high enough order, to show them: what field
 * files and plots are made from.
 *
 * @param mesh the cells to draw; its groups are the model's regions
 * @param arrays the values at the mesh's nodes
 */
public record SampledField(Mesh mesh, List<Values> arrays) {
    /**
     * One real quantity at every node, such as {@code pressure_re}.
     *
     * @param components 1 for a scalar, 3 for a vector
     * @param data node by node, with the components of a node together
     */
    public record Values(String name, int components, double[] data) {}
}
