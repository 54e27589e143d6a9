package dev.anechoic.meshio.shapes;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Covers a spherical shell with the faces of a polyhedron: a cube for hexahedra, and otherwise an icosahedron,
 * or an octahedron if the shell is cut. A label is the fraction of the way through the wall, followed by a
 * point of the polyhedron. Cells along an edge of the polyhedron span equal angles.
 */
record ShellPatches(SphericalShell shell, int radial, int around) {
    List<StructuredPatch> list() {
        boolean cube = shell.cells() == Shape.HEXAHEDRON;
        if (!cube && shell.part() == SphericalShell.Part.WHOLE) {
            return icosahedron();
        }
        List<StructuredPatch> patches = new ArrayList<>();
        for (int octant = 0; octant < 8; octant++) {
            int[] signs = new int[3];
            boolean kept = true;
            for (int axis = 0; axis < 3; axis++) {
                signs[axis] = ((octant >> axis) & 1) == 0 ? 1 : -1;
                kept &= signs[axis] > 0 || !shell.part().isCutAcross(axis);
            }
            for (int face = 0; kept && face < (cube ? 3 : 1); face++) {
                int[] axes = {face, (face + 1) % 3, (face + 2) % 3};
                UnaryOperator<double[]> direction = at -> Arrays.stream(at)
                        .map(u -> cube ? Math.tan(u * Math.PI / 4) : Math.sin(u * Math.PI / 2))
                        .toArray();
                patches.add(patch(axes, signs, cube ? Math.PI / 4 : Math.PI / 2, direction));
            }
        }
        return patches;
    }

    private List<StructuredPatch> icosahedron() {
        double golden = (1 + Math.sqrt(5)) / 2;
        double[][] vertices = new double[12][3];
        for (int v = 0; v < 12; v++) {
            vertices[v][v / 4] = v % 2 == 0 ? 1 : -1;
            vertices[v][(v / 4 + 1) % 3] = v % 4 < 2 ? golden : -golden;
        }
        double edgeAngle = Math.atan(2);
        UnaryOperator<double[]> direction = weights -> {
            double[] x = new double[3];
            for (int v = 0; v < 12; v++) {
                double weight = weights[v] == 0 ? 0 : Math.sin(weights[v] * edgeAngle);
                x = Vectors.plus(x, weight, vertices[v]);
            }
            return x;
        };
        int[] signs = new int[12];
        Arrays.fill(signs, 1);
        List<StructuredPatch> patches = new ArrayList<>();
        for (int a = 0; a < 12; a++) {
            for (int b = a + 1; b < 12; b++) {
                for (int c = b + 1; c < 12; c++) {
                    if (Vectors.dot(vertices[a], vertices[b]) > 0
                            && Vectors.dot(vertices[b], vertices[c]) > 0
                            && Vectors.dot(vertices[a], vertices[c]) > 0) {
                        patches.add(patch(new int[] {a, b, c}, signs, edgeAngle, direction));
                    }
                }
            }
        }
        return patches;
    }

    /** The face on which the three given coordinates of the polyhedron vary, with the given signs. */
    private StructuredPatch patch(int[] axes, int[] signs, double edgeAngle, UnaryOperator<double[]> direction) {
        boolean triangular = shell.cells() != Shape.HEXAHEDRON;
        int count = ShapeOptions.atLeast(around * edgeAngle / (2 * Math.PI));
        int n = count * shell.geometryOrder();
        return new StructuredPatch(
                triangular,
                new int[] {count, count, radial},
                at -> {
                    double[] label = new double[1 + signs.length];
                    label[0] = (double) at[2] / (radial * shell.geometryOrder());
                    int[] along = {at[0], at[1], triangular ? n - at[0] - at[1] : n};
                    for (int i = 0; i < 3; i++) {
                        label[1 + axes[i]] = (double) (signs[axes[i]] * along[i]) / n;
                    }
                    return label;
                },
                label -> {
                    double[] x = direction.apply(Arrays.copyOfRange(label, 1, label.length));
                    double radius = (1 - label[0]) * shell.innerRadius() + label[0] * shell.outerRadius();
                    return Vectors.times(radius / Vectors.norm(x), x);
                });
    }
}
