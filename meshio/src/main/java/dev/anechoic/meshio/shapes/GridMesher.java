package dev.anechoic.meshio.shapes;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Meshes a line, rectangle or box that is aligned with the axes. */
final class GridMesher {
    private GridMesher() {}

    static void check(double[] from, double[] to, int dimension) {
        Require.that("from", from.length == dimension, "must list " + dimension + " coordinates");
        Require.that("to", to.length == dimension, "must list " + dimension + " coordinates");
        for (int axis = 0; axis < dimension; axis++) {
            Require.that("from", Double.isFinite(from[axis]), "must be finite");
            Require.that(
                    "to",
                    Double.isFinite(to[axis]) && to[axis] > from[axis],
                    "must be finite and beyond 'from' along every axis");
        }
    }

    /** The divisions along each axis. */
    static int[] counts(double[] from, double[] to, @Nullable Double size, int @Nullable [] divisions) {
        double[] lengths = new double[from.length];
        Arrays.setAll(lengths, axis -> to[axis] - from[axis]);
        double extent = Arrays.stream(lengths).max().orElseThrow();
        return divisions != null
                ? divisions
                : Arrays.stream(lengths)
                        .mapToInt(length -> ShapeOptions.count(length, size, extent))
                        .toArray();
    }

    static Mesh mesh(
            String name, double[] from, double[] to, @Nullable Double size, int @Nullable [] divisions, Shape cells) {
        int dimension = from.length;
        int[] counts = counts(from, to, size, divisions);
        var mesher = new PatchMesher(name, cells, 1);
        for (int i = 0; i < dimension; i++) {
            int axis = i;
            mesher.boundary(at -> at[axis] == 0, "xyz".charAt(axis) + "min", "outer");
            mesher.boundary(at -> at[axis] == counts[axis] * mesher.steps(), "xyz".charAt(axis) + "max", "outer");
        }
        return mesher.mesh(List.of(new StructuredPatch(false, counts, at -> new double[] {at[0], at[1], at[2]}, at -> {
            double[] x = new double[3];
            for (int axis = 0; axis < dimension; axis++) {
                double t = at[axis] / (counts[axis] * mesher.steps());
                x[axis] = (1 - t) * from[axis] + t * to[axis];
            }
            return x;
        })));
    }
}
