package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The convex hull of some points, known only by its nearest point to any other (Gilbert, Johnson and Keerthi's iteration). */
final class ConvexHull {
    private final List<Cluster> clusters = new ArrayList<>();

    ConvexHull(List<double[]> points) {
        gather(new ArrayList<>(points), Math.max(16, (int) Math.sqrt(points.size())));
    }

    /** The point that lies furthest along a unit vector. */
    double[] support(double[] direction) {
        Cluster likeliest = Collections.max(
                clusters, Comparator.comparingDouble(cluster -> Vectors.dot(cluster.centre, direction)));
        double[] best = likeliest.points.get(0);
        double reach = Vectors.dot(best, direction);
        for (Cluster cluster : clusters) {
            for (double[] point : Vectors.dot(cluster.centre, direction) + cluster.radius > reach
                    ? cluster.points
                    : List.<double[]>of()) {
                if (Vectors.dot(point, direction) > reach) {
                    reach = Vectors.dot(point, direction);
                    best = point;
                }
            }
        }
        return best;
    }

    /** The vector to the hull's nearest point from a point outside it. */
    double[] towards(double[] outside) {
        Face nearest = new Face(
                List.of(Vectors.minus(clusters.get(0).points.get(0), outside)),
                Vectors.minus(clusters.get(0).points.get(0), outside));
        for (int iteration = 0; iteration < 100; iteration++) {
            double[] next = Vectors.minus(support(Vectors.times(-1, Vectors.unit(nearest.foot))), outside);
            if (Vectors.dot(next, nearest.foot) > (1 - 1e-6) * Vectors.dot(nearest.foot, nearest.foot)) {
                break;
            }
            List<double[]> kept = nearest.corners;
            for (int subset = 0; subset < Math.min(7, 1 << kept.size()); subset++) {
                int chosen = subset;
                Face face = Face.of(Stream.concat(
                                Stream.of(next),
                                IntStream.range(0, kept.size())
                                        .filter(i -> (chosen >> i & 1) != 0)
                                        .mapToObj(kept::get))
                        .toList());
                nearest = face != null && Vectors.norm(face.foot) < Vectors.norm(nearest.foot) ? face : nearest;
            }
        }
        return nearest.foot;
    }

    /** Halves the points along their widest axis, so that most can be passed over a ball at a time. */
    private void gather(List<double[]> points, int most) {
        double[] centre = Vectors.times(
                1.0 / points.size(),
                points.stream().reduce(new double[3], (sum, point) -> Vectors.plus(sum, 1, point)));
        double[] furthest = Vectors.minus(
                Collections.max(points, Comparator.comparingDouble(point -> Vectors.distance(point, centre))), centre);
        if (points.size() <= most) {
            clusters.add(new Cluster(List.copyOf(points), centre, Vectors.norm(furthest)));
            return;
        }
        points.sort(Comparator.comparingDouble(point -> Vectors.dot(point, furthest)));
        gather(points.subList(0, points.size() / 2), most);
        gather(points.subList(points.size() / 2, points.size()), most);
    }

    private record Cluster(List<double[]> points, double[] centre, double radius) {}

    /** One to three points, and the foot of the perpendicular from the origin to their span. */
    private record Face(List<double[]> corners, double[] foot) {
        /** Null if the foot falls outside them. */
        static @Nullable Face of(List<double[]> corners) {
            double[] origin = corners.get(0);
            if (corners.size() == 1) {
                return new Face(corners, origin);
            }
            double[] u = Vectors.minus(corners.get(1), origin);
            double[] v = corners.size() == 3 ? Vectors.minus(corners.get(2), origin) : new double[3];
            double vv = corners.size() == 3 ? Vectors.dot(v, v) : 1;
            double determinant = Vectors.dot(u, u) * vv - Vectors.dot(u, v) * Vectors.dot(u, v);
            double s = (Vectors.dot(u, v) * Vectors.dot(v, origin) - vv * Vectors.dot(u, origin)) / determinant;
            double t = (Vectors.dot(u, v) * Vectors.dot(u, origin) - Vectors.dot(u, u) * Vectors.dot(v, origin))
                    / determinant;
            return s >= 0 && t >= 0 && s + t <= 1
                    ? new Face(corners, Vectors.plus(Vectors.plus(origin, s, u), t, v))
                    : null;
        }
    }
}
