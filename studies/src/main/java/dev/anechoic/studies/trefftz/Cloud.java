package dev.anechoic.studies.trefftz;

import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Points in each medium of a plane problem. A site on an interface holds a point of both media. */
final class Cloud {
    static final Ambient PLANE = new Ambient(2, false);

    private final List<Point> points;
    private final Map<Medium, Double> spacings = new ConcurrentHashMap<>();
    private final Map<Integer, List<Integer>> atSite = new HashMap<>();
    private final Map<Medium, int[]> byAbscissa = new LinkedHashMap<>();

    Cloud(List<Point> points) {
        this.points = points;
        IntStream.range(0, points.size())
                .forEach(i -> atSite.computeIfAbsent(points.get(i).site, unused -> new ArrayList<>())
                        .add(i));
        points.stream()
                .map(Point::medium)
                .distinct()
                .forEach(medium -> byAbscissa.put(
                        medium,
                        IntStream.range(0, points.size())
                                .filter(i -> points.get(i).medium.equals(medium))
                                .boxed()
                                .sorted(Comparator.comparingDouble(i -> points.get(i).position[0]))
                                .mapToInt(Integer::intValue)
                                .toArray()));
        if (media().stream()
                        .map(medium -> medium.physics.field(PLANE))
                        .distinct()
                        .count()
                > 1) {
            throw new InputException(
                            "'trefftz' needs its regions all 'acoustic' or all 'antiplane'. Use 'harmonic' to couple the two.")
                    .under("regions");
        }
    }

    List<Point> points() {
        return points;
    }

    Set<Medium> media() {
        return byAbscissa.keySet();
    }

    /** The points of a site: none at a corner, and two on an interface. */
    List<Integer> at(int site) {
        return atSite.getOrDefault(site, List.of());
    }

    /** The usual distance between neighbours in a medium. */
    double spacing(Medium medium) {
        return spacings.computeIfAbsent(medium, this::measure);
    }

    private double measure(Medium medium) {
        int[] own = Objects.requireNonNull(byAbscissa.get(medium));
        return IntStream.iterate(0, i -> i < own.length, i -> i + 1 + own.length / 200)
                .mapToObj(i -> points.get(own[i]).position)
                .mapToDouble(
                        position -> Vectors.distance(position, points.get(nearest(medium, position, 3)[2]).position))
                .average()
                .orElseThrow();
    }

    /** The nearest points of one medium, nearest first. */
    int[] nearest(Medium medium, double[] position, int count) {
        int[] sorted = Objects.requireNonNull(byAbscissa.get(medium));
        if (sorted.length < count) {
            throw InputException.of(
                            "'%s' has only %d points, which do not fill a stencil. Give it more.",
                            medium.name, sorted.length)
                    .under("regions", medium.name);
        }
        int start = 0;
        for (int step = Integer.highestOneBit(sorted.length); step > 0; step /= 2) {
            start += start + step < sorted.length && points.get(sorted[start + step]).position[0] < position[0]
                    ? step
                    : 0;
        }
        int[] found = new int[count];
        double[] distances = new double[count];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        for (int reach = 0, open = 1; open > 0; reach++) {
            open = 0;
            for (int at : new int[] {start - reach, start + 1 + reach}) {
                if (at >= 0
                        && at < sorted.length
                        && Math.abs(points.get(sorted[at]).position[0] - position[0]) < distances[count - 1]) {
                    open++;
                    insert(sorted[at], Vectors.distance(points.get(sorted[at]).position, position), found, distances);
                }
            }
        }
        return found;
    }

    private static void insert(int point, double distance, int[] found, double[] distances) {
        for (int place = found.length - 1; place >= 0 && distance < distances[place]; place--) {
            if (place + 1 < found.length) {
                found[place + 1] = found[place];
                distances[place + 1] = distances[place];
            }
            found[place] = point;
            distances[place] = distance;
        }
    }

    /** A uniform medium, with the name of a region that has it. */
    record Medium(String name, ScalarMedium physics) {
        static Medium of(String name, Physics physics) {
            if (!(physics instanceof ScalarMedium medium) || !medium.isUniform()) {
                throw InputException.of(
                                "'trefftz' needs uniform 'acoustic' or 'antiplane' regions, which '%s' is not.", name)
                        .under("regions", name);
            }
            return new Medium(name, medium);
        }

        Complex wavenumber(Complex omega) {
            return physics.wavenumber(new double[3], omega);
        }

        Complex conductance(Complex omega) {
            return physics.conductance(new double[3], omega);
        }
    }

    /**
     * One point.
     *
     * @param normal out of its medium, if it lies on that medium's edge
     * @param fixed whether its value is prescribed
     */
    record Point(int site, double[] position, Medium medium, double @Nullable [] normal, boolean open, boolean fixed) {}
}
