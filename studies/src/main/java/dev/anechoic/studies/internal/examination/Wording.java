package dev.anechoic.studies.internal.examination;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Phrases that the findings share. */
final class Wording {
    /** Findings of one kind beyond this many are left unsaid. */
    static final int MOST_FINDINGS = 8;

    private Wording() {}

    /** Such as "1 face" or "3 faces". */
    static String faces(int count) {
        return count + (count == 1 ? " face" : " faces");
    }

    /** Such as "near (1, 0, 0)": the point that is nearest the middle of them all. */
    static String near(List<double[]> points) {
        double[] middle = middle(points);
        double[] nearest =
                Collections.min(points, Comparator.comparingDouble(point -> Vectors.distance(point, middle)));
        double rounding = 1e-12 * Vectors.norm(nearest);
        return "near "
                + Text.point(Arrays.stream(nearest)
                        .map(x -> Math.abs(x) < rounding ? 0 : x)
                        .toArray());
    }

    static double[] middle(List<double[]> points) {
        return points.stream().reduce(new double[3], (sum, point) -> Vectors.plus(sum, 1.0 / points.size(), point));
    }

    static List<double[]> centres(List<Face> faces) {
        return faces.stream().map(face -> face.trace().centre()).toList();
    }

    /** Such as "'a' and 'b'", each name once. */
    static String names(Stream<?> named) {
        return named.map(name -> "'" + name + "'")
                .distinct()
                .limit(MOST_FINDINGS)
                .collect(Collectors.joining(" and "));
    }
}
