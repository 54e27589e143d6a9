package dev.anechoic.meshio.shapes;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * A disk about the origin in the plane z = 0, with the rim {@code outer}. A sector also has the straight
 * edges {@code start} and {@code end}.
 */
@Plugin(name = "disk", summary = "A disk about the origin in the plane z = 0, or a sector of one.")
public record Disk(
        @Option(value = "The radius.", unit = "m") double radius,

        @Option(value = ShapeOptions.ANGLES, unit = "degree")
        double @Nullable [] angles,

        @Option(value = ShapeOptions.SIZE, unit = "m") @Nullable
        Double size,

        @Option("The number of cells along the radius, in place of a size; made even for quadrilaterals.") @Nullable
        Integer divisions,

        @Option(ShapeOptions.PLANE_CELLS) Shape cells,
        @Option(ShapeOptions.ORDER) int geometryOrder)
        implements BuiltInShape {
    /** Three quadrilaterals that fill a slice, with corners in sixths of its two spokes. */
    private static final int[][][] KITES = {
        {{0, 0}, {3, 0}, {2, 2}, {0, 3}}, {{3, 0}, {6, 0}, {3, 3}, {2, 2}}, {{2, 2}, {3, 3}, {0, 6}, {0, 3}}
    };

    @NullUnmarked
    public Disk {
        Require.positive("radius", radius);
        ShapeOptions.checkSizing(size, divisions == null ? null : new int[] {divisions}, 1);
        ShapeOptions.checkCells(cells, Shape.TRIANGLE, Shape.QUADRILATERAL);
        Require.between("geometry_order", geometryOrder, 1, 5);
        Arc.of(angles);
    }

    public Disk() {
        this(1, null, null, null, Shape.TRIANGLE, 4);
    }

    public static Disk of(double radius) {
        return new Disk(radius, null, null, null, Shape.TRIANGLE, 4);
    }

    /** The sector between two angles, in degrees. */
    public Disk angles(double start, double end) {
        return new Disk(radius, new double[] {start, end}, size, divisions, cells, geometryOrder);
    }

    public Disk size(double target) {
        return new Disk(radius, angles, target, null, cells, geometryOrder);
    }

    public Disk divisions(int radial) {
        return new Disk(radius, angles, null, radial, cells, geometryOrder);
    }

    public Disk cells(Shape shape) {
        return new Disk(radius, angles, size, divisions, shape, geometryOrder);
    }

    public Disk geometryOrder(int order) {
        return new Disk(radius, angles, size, divisions, cells, order);
    }

    @Override
    public Mesh mesh() {
        Arc arc = Arc.of(angles);
        boolean triangles = cells == Shape.TRIANGLE;
        int slices = ShapeOptions.atLeast(arc.span() / (triangles ? 60 : 90));
        double longest = radius * Math.max(1, Math.toRadians(arc.span()) / slices);
        int radial = divisions != null ? divisions : ShapeOptions.count(longest, size, 2 * radius);
        int count = triangles ? radial : (radial + 1) / 2;
        int spokes = arc.closed() ? slices : slices + 1;
        // A node's label holds its distance along each spoke; at most two of these are not zero.
        var mesher = new PatchMesher("the disk", cells, geometryOrder);
        mesher.boundary(at -> Arrays.stream(at).sum() > 1 - 1e-12, "outer");
        if (!arc.closed()) {
            mesher.boundary(at -> Arrays.stream(at).sum() == at[0], "start");
            mesher.boundary(at -> Arrays.stream(at).sum() == at[slices], "end");
        }
        List<StructuredPatch> patches = new ArrayList<>();
        for (int s = 0; s < slices; s++) {
            int first = s;
            int second = (s + 1) % spokes;
            var slice = new Arc(arc.start() + arc.span() * s / slices, arc.span() / slices, false);
            double n = (double) count * geometryOrder;
            for (int[][] kite : Arrays.copyOf(KITES, triangles ? 1 : 3)) {
                patches.add(new StructuredPatch(
                        triangles,
                        new int[] {count, count},
                        at -> {
                            double[] label = new double[spokes];
                            label[first] = triangles ? at[0] / n : inKite(kite, 0, at, n);
                            label[second] = triangles ? at[1] / n : inKite(kite, 1, at, n);
                            return label;
                        },
                        at -> inSlice(slice, at[first], at[second])));
            }
        }
        return mesher.mesh(patches);
    }

    /** One division of whole numbers, so that neighbouring kites agree to the last bit. */
    private static double inKite(int[][] kite, int spoke, int[] at, double n) {
        double below = (n - at[0]) * kite[0][spoke] + (double) at[0] * kite[1][spoke];
        double above = (n - at[0]) * kite[3][spoke] + (double) at[0] * kite[2][spoke];
        return ((n - at[1]) * below + at[1] * above) / (6 * n * n);
    }

    /** x = aP + bQ + ab (arc(t) - chord(t)) / (t (1 - t)), with t = (1 + b - a) / 2: smooth even at the centre. */
    private double[] inSlice(Arc slice, double a, double b) {
        double t = (1 + b - a) / 2;
        double bulge = a * b == 0 ? 0 : a * b / (t * (1 - t));
        double[] p = slice.point(radius, 0);
        double[] q = slice.point(radius, 1);
        double[] x = slice.point(radius, t);
        Arrays.setAll(x, i -> a * p[i] + b * q[i] + bulge * (x[i] - (1 - t) * p[i] - t * q[i]));
        return x;
    }
}
