package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * How far an edge or a face departs from what its own boundary makes it: the product of its barycentric coordinates,
 * times a polynomial kernel. That vanishes on all other edges and faces, so it extends into any cell that holds it.
 *
 * @param kernel the kernel's vector at each inner node of the even lattice of this order
 */
record Bulge(int order, List<int[]> lattice, List<double[]> kernel) {
    /** The barycentric indices of the nodes strictly inside an edge or a triangle. */
    static List<int[]> innerLattice(int vertices, int order) {
        List<int[]> nodes = new ArrayList<>();
        for (int i = 1; i < order; i++) {
            if (vertices == 2) {
                nodes.add(new int[] {i, order - i});
            }
            for (int j = 1; vertices == 3 && i + j < order; j++) {
                nodes.add(new int[] {i, j, order - i - j});
            }
        }
        return nodes;
    }

    /** Adds its displacement at a point of a cell, in which its vertices have these places. */
    void addTo(double[] position, int[] places, double[] barycentric) {
        double product = 1;
        double rest = 1;
        for (int place : places) {
            product *= barycentric[place];
            rest -= barycentric[place];
        }
        for (int node = 0; product != 0 && node < lattice.size(); node++) {
            double weight = product;
            for (int v = 0; v < places.length; v++) {
                // The cell's other coordinates are shared out evenly, which keeps the kernel's degree.
                double along = order * (barycentric[places[v]] + rest / places.length);
                for (int index = lattice.get(node)[v], step = 1; step < index; step++) {
                    weight *= (along - step) / (index - step);
                }
            }
            for (int axis = 0; axis < 3; axis++) {
                position[axis] += weight * kernel.get(node)[axis];
            }
        }
    }

    Bulge changed(UnaryOperator<double[]> change) {
        return new Bulge(order, lattice, kernel.stream().map(change).toList());
    }

    /** A bound on the displacement at the nodes. */
    double height() {
        double greatestProduct = lattice.get(0).length == 2 ? 1.0 / 4 : 1.0 / 27;
        return greatestProduct
                * kernel.stream().mapToDouble(Vectors::norm).max().orElseThrow();
    }
}
