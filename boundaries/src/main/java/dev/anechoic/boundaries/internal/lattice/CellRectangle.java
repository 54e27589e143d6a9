package dev.anechoic.boundaries.internal.lattice;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Space;
import java.util.DoubleSummaryStatistics;

/** A rectangle of the plane, which is one cell of a lattice: a corner, two unit axes, and its length along each. */
public record CellRectangle(double[] origin, double[][] axes, double[] lengths) {
    /** The fraction of a period within which two places are one. */
    public static final double SAME = 1e-5;

    /** The least rectangle with these axes that holds some nodes. */
    public static CellRectangle around(Space space, int[] nodes, double[][] axes) {
        double[] origin = new double[3];
        double[] lengths = new double[2];
        for (int axis = 0; axis < 2; axis++) {
            DoubleSummaryStatistics range = space.range(nodes, axes[axis]);
            origin = Vectors.plus(origin, range.getMin(), axes[axis]);
            lengths[axis] = range.getMax() - range.getMin();
        }
        return new CellRectangle(origin, axes, lengths);
    }

    /** A point in periods from the corner. */
    public double[] local(double[] point) {
        double[] offset = Vectors.minus(point, origin);
        return new double[] {Vectors.dot(offset, axes[0]) / lengths[0], Vectors.dot(offset, axes[1]) / lengths[1], 0};
    }

    /** The point so many periods from the corner. */
    public double[] point(double first, double second) {
        return Vectors.plus(Vectors.plus(origin, first * lengths[0], axes[0]), second * lengths[1], axes[1]);
    }

    /** Whether a point lies in it or on its outline; with a negative margin, well inside. */
    public boolean holds(double[] point, double margin) {
        double[] local = local(point);
        return Math.max(Math.abs(local[0] - 0.5), Math.abs(local[1] - 0.5)) < 0.5 + margin;
    }
}
