package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.Vectors;

/** A box along the axes. */
public record BoundingBox(double[] low, double[] high) {
    public static BoundingBox of(double[]... points) {
        BoundingBox box = new BoundingBox(points[0].clone(), points[0].clone());
        for (double[] point : points) {
            box.include(point);
        }
        return box;
    }

    /** Grows to hold a point. */
    void include(double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = point[axis] < low[axis] ? point[axis] : low[axis];
            high[axis] = point[axis] > high[axis] ? point[axis] : high[axis];
        }
    }

    public double diagonal() {
        return Vectors.distance(low, high);
    }

    public double[] extent() {
        return Vectors.minus(high, low);
    }

    public BoundingBox widened(double margin) {
        double[] ones = {1, 1, 1};
        return new BoundingBox(Vectors.plus(low, -margin, ones), Vectors.plus(high, margin, ones));
    }

    public boolean overlaps(BoundingBox other) {
        for (int axis = 0; axis < 3; axis++) {
            if (low[axis] > other.high[axis] || high[axis] < other.low[axis]) {
                return false;
            }
        }
        return true;
    }

    double squaredDistance(double[] point) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double below = low[axis] - point[axis];
            double above = point[axis] - high[axis];
            sum += below > 0 ? below * below : above > 0 ? above * above : 0;
        }
        return sum;
    }
}
