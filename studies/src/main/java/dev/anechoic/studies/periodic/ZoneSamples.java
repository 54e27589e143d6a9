package dev.anechoic.studies.periodic;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.periodic.internal.Lattice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The points of the zone at which bands are solved: a path, a list, or a grid. */
record ZoneSamples(List<double[]> fractions, List<String> labels, boolean isPath, int grid) {
    static ZoneSamples listed(Lattice lattice, List<double[]> points) {
        Require.that(
                "points",
                points.stream()
                        .allMatch(point -> point.length >= lattice.dimension()
                                && Arrays.stream(point).allMatch(Double::isFinite)
                                && Arrays.stream(point)
                                        .skip(lattice.dimension())
                                        .allMatch(part -> part == 0)),
                "needs one fraction for each lattice vector");
        return new ZoneSamples(
                points.stream()
                        .map(point -> Arrays.copyOf(point, lattice.dimension()))
                        .toList(),
                Collections.nCopies(points.size(), ""),
                false,
                0);
    }

    /** About so many points, evenly spaced along the legs between named ones. */
    static ZoneSamples along(Lattice lattice, List<String> typed, int count) {
        Require.that("path", typed.size() > 1, "needs at least two points");
        Map<String, double[]> named = lattice.points();
        List<String> path = typed.stream()
                .map(name -> name.toUpperCase(Locale.ROOT).replaceFirst("^(Γ|GAMMA)$", "G"))
                .toList();
        List<double[]> corners = path.stream()
                .map(name -> Require.entry("point of this lattice", name, named, "path"))
                .toList();
        double[] reached = new double[path.size()];
        for (int leg = 1; leg < reached.length; leg++) {
            reached[leg] = reached[leg - 1]
                    + Vectors.distance(lattice.wavevector(corners.get(leg - 1)), lattice.wavevector(corners.get(leg)));
        }
        Require.positive("path", reached[reached.length - 1]);
        List<double[]> fractions = new ArrayList<>(List.of(corners.get(0)));
        List<String> labels = new ArrayList<>(List.of(path.get(0)));
        for (int leg = 1; leg < reached.length; leg++) {
            long steps = Math.max(
                    1, Math.round((count - 1) * reached[leg] / reached[reached.length - 1]) + 1 - fractions.size());
            for (int step = 1; step <= steps; step++) {
                fractions.add(between(corners.get(leg - 1), corners.get(leg), (double) step / steps));
                labels.add(step == steps ? path.get(leg) : "");
            }
        }
        return new ZoneSamples(fractions, labels, true, 0);
    }

    /** The whole zone, from -½ to ½ of each reciprocal vector in so many steps, with the first running fastest. */
    static ZoneSamples grid(Lattice lattice, int steps) {
        List<double[]> fractions = IntStream.range(0, (int) Math.pow(steps + 1, lattice.dimension()))
                .mapToObj(code -> IntStream.range(0, lattice.dimension())
                        .mapToDouble(axis ->
                                Math.floorMod(code / (int) Math.pow(steps + 1, axis), steps + 1) / (double) steps - 0.5)
                        .toArray())
                .toList();
        return new ZoneSamples(fractions, Collections.nCopies(fractions.size(), ""), false, steps);
    }

    static double[] between(double[] from, double[] to, double share) {
        return IntStream.range(0, from.length)
                .mapToDouble(axis -> from[axis] + share * (to[axis] - from[axis]))
                .toArray();
    }

    /** Whether a point's shapes are worth keeping. */
    boolean isShown(int point) {
        return isPath
                ? !labels.get(point).isEmpty() && labels.indexOf(labels.get(point)) == point
                : grid == 0 && fractions.size() <= 12;
    }
}
