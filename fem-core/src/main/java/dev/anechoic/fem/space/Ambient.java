package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;

/**
 * The space that a model lies in.
 *
 * @param dimension 1 for the x axis, 2 for the xy plane, or 3
 * @param axisymmetric whether the plane is a meridian, with x the radius and y the axis; every integral
 *     then runs around the whole ring
 */
public record Ambient(int dimension, boolean axisymmetric) {
    /** The fewest axes that hold the mesh. */
    public static Ambient of(Mesh mesh, boolean axisymmetric) {
        double[] extent = new double[3];
        double leftmost = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (mesh.shape(cell).dimension() > 0 && (mesh.dimension() < 3 || axisymmetric)) {
                for (int node : mesh.nodes(cell)) {
                    leftmost = Math.min(leftmost, mesh.coordinate(node, 0));
                    for (int axis = 0; axis < 3; axis++) {
                        double offset = mesh.coordinate(node, axis) - mesh.coordinate(mesh.node(0, 0), axis);
                        extent[axis] = Math.max(extent[axis], Math.abs(offset));
                    }
                }
            }
        }
        double negligible = 1e-7 * Vectors.norm(extent);
        int spanned = extent[2] > negligible ? 3 : extent[1] > negligible ? 2 : 1;
        int dimension = Math.max(spanned, mesh.dimension());
        if (axisymmetric && (dimension > 2 || leftmost < -negligible)) {
            throw InputException.of(
                            "An axisymmetric model needs a mesh in the half plane x >= 0, z = 0, with y as its axis,"
                                    + " but %s %s.",
                            mesh.name(), dimension > 2 ? "is not flat" : "reaches x = " + Text.number(leftmost))
                    .under("axisymmetric");
        }
        return new Ambient(axisymmetric ? 2 : dimension, axisymmetric);
    }

    /** The dimension that waves spread in: 3 for an axisymmetric model. */
    public int physicalDimension() {
        return axisymmetric ? 3 : dimension;
    }
}
