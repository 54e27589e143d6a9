package dev.anechoic.fem.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers points in the order that they are first met. Points within a tolerance of each other are one. */
public final class PointTable {
    private final double tolerance;
    private final List<double[]> points = new ArrayList<>();
    private final Map<Long, List<Integer>> buckets = new HashMap<>();

    public PointTable(double tolerance) {
        this.tolerance = tolerance;
    }

    public int size() {
        return points.size();
    }

    /** The position at which a point was first met. */
    public double[] point(int number) {
        return points.get(number);
    }

    /** The number of a point, which is added if it is new. */
    public int add(double[] point) {
        for (long i = slot(point[0] - tolerance); i <= slot(point[0] + tolerance); i++) {
            for (long j = slot(point[1] - tolerance); j <= slot(point[1] + tolerance); j++) {
                for (long k = slot(point[2] - tolerance); k <= slot(point[2] + tolerance); k++) {
                    for (int known : buckets.getOrDefault(key(i, j, k), List.of())) {
                        if (Vectors.distance(point, points.get(known)) <= tolerance) {
                            return known;
                        }
                    }
                }
            }
        }
        buckets.computeIfAbsent(key(slot(point[0]), slot(point[1]), slot(point[2])), unused -> new ArrayList<>(1))
                .add(points.size());
        points.add(point);
        return points.size() - 1;
    }

    private long slot(double coordinate) {
        return Math.round(coordinate / (16 * tolerance));
    }

    private static long key(long i, long j, long k) {
        return (i * 0x9E3779B97F4A7C15L + j) * 0xC2B2AE3D27D4EB4FL + k;
    }
}
