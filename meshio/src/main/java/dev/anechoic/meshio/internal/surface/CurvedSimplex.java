package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.Vectors;
import java.util.ArrayList;
import java.util.List;

/** The shape of one edge, triangle or tetrahedron: its straight form, plus the bulges of its edges and faces. */
public final class CurvedSimplex {
    /** The barycentric coordinates of the middles of a triangle and of its edges. */
    static final double[][] MIDDLES = {{1.0 / 3, 1.0 / 3, 1.0 / 3}, {0.5, 0.5, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}};

    private final double[][] corners;
    private final List<int[]> places = new ArrayList<>();
    private final List<Bulge> bulges = new ArrayList<>();

    CurvedSimplex(double[][] corners) {
        this.corners = corners;
    }

    void add(int[] at, Bulge bulge) {
        places.add(at);
        bulges.add(bulge);
    }

    /** The barycentric coordinates of a point of the reference cell. */
    public static double[] barycentric(double[] reference) {
        return new double[] {1 - reference[0] - reference[1] - reference[2], reference[0], reference[1], reference[2]};
    }

    /** The degree of its map; 1 if it is straight. */
    public int order() {
        return bulges.stream().mapToInt(Bulge::order).max().orElse(1);
    }

    /** About how far it lies from its straight form. */
    public double height() {
        return bulges.stream().mapToDouble(Bulge::height).max().orElse(0);
    }

    public double[] at(double... barycentric) {
        double[] position = new double[3];
        for (int v = 0; v < corners.length; v++) {
            for (int axis = 0; axis < 3; axis++) {
                position[axis] += barycentric[v] * corners[v][axis];
            }
        }
        for (int i = 0; i < bulges.size(); i++) {
            bulges.get(i).addTo(position, places.get(i), barycentric);
        }
        return position;
    }

    /** The straight triangle whose map agrees with a curved one's to first order at a point. */
    FlatTriangle tangentAt(double[] barycentric) {
        double step = 1e-6;
        double[] here = at(barycentric);
        double[][] ends = new double[3][];
        for (int v = 0; v < 3; v++) {
            double[] towards = Vectors.times(1 - step, barycentric);
            towards[v] += step;
            ends[v] = Vectors.plus(here, 1 / step, Vectors.minus(at(towards), here));
        }
        return new FlatTriangle(ends[0], ends[1], ends[2]);
    }

    /** The middle of a triangle. */
    public double[] centre() {
        return at(MIDDLES[0]);
    }
}
