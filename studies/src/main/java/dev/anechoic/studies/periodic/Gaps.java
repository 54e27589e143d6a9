package dev.anechoic.studies.periodic;

import dev.anechoic.fem.mesh.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds the gaps of a band structure. On a path, an edge that lies between two points is refined by further solves. */
final class Gaps {
    /** Bands closer than this, relative to the highest, touch. */
    private static final double TOUCHING = 1e-6;

    /** A mesh that lacks the cell's symmetry parts bands that should meet, so a gap must be wider than this share of its frequency. */
    private static final double NARROWEST = 1e-4;

    private final List<BandStructure.Point> points;
    private final boolean isPath;
    private final Function<double[], double[]> frequencies;
    private final int bands;
    private final Map<List<Integer>, Double> refined = new HashMap<>();

    /** The function solves at further fractions. */
    Gaps(List<BandStructure.Point> points, boolean isPath, Function<double[], double[]> frequencies) {
        this.points = points;
        this.isPath = isPath;
        this.frequencies = frequencies;
        bands = points.stream().mapToInt(point -> point.waves().size()).min().orElse(0);
    }

    List<BandStructure.Gap> all() {
        List<BandStructure.Gap> gaps = new ArrayList<>(between(0, points.size() - 1, BandStructure.Gap.COMPLETE));
        int[] corners = IntStream.range(0, points.size())
                .filter(i -> !points.get(i).label().isEmpty())
                .toArray();
        for (int leg = 1; leg < corners.length && corners.length > 2; leg++) {
            gaps.addAll(between(
                    corners[leg - 1],
                    corners[leg],
                    points.get(corners[leg - 1]).label() + "-"
                            + points.get(corners[leg]).label()));
        }
        return gaps;
    }

    private List<BandStructure.Gap> between(int first, int last, String name) {
        List<BandStructure.Gap> gaps = new ArrayList<>();
        double least = bands == 0 ? 0 : TOUCHING * at(first, bands - 1);
        for (int band = 0; band + 1 < bands; band++) {
            int top = extreme(first, last, band, 1);
            int bottom = extreme(first, last, band + 1, -1);
            if (at(bottom, band + 1) - at(top, band) > least && !cross(top, bottom, band)) {
                double from = refine(top, band, 1);
                double to = refine(bottom, band + 1, -1);
                if (to - from > Math.max(least, NARROWEST * to)) {
                    gaps.add(new BandStructure.Gap(name, band + 1, from, to));
                }
            }
        }
        return gaps;
    }

    /** Whether two bands cross between the points of a path, which leaves a gap that is only one of sampling. */
    private boolean cross(int top, int bottom, int band) {
        if (!isPath || Math.abs(top - bottom) > 1) {
            return false;
        }
        for (int start = Math.max(0, Math.max(top, bottom) - 1);
                start <= Math.min(Math.min(top, bottom), points.size() - 2);
                start++) {
            double before = closing(start, start, band);
            double after = closing(start + 1, start, band);
            // Straight bands that close at this rate from one point, and open at this rate into the next, meet between
            // them.
            if (before < 0
                    && after > 0
                    && (at(start, band + 1) - at(start, band)) / -before
                                    + (at(start + 1, band + 1) - at(start + 1, band)) / after
                            < 1.05) {
                return true;
            }
        }
        return false;
    }

    /** The change of the distance between two bands over one step of the path, at the rate of one point. */
    private double closing(int point, int step, int band) {
        List<BandStructure.Wave> waves = points.get(point).waves();
        return Vectors.dot(
                        Vectors.minus(
                                waves.get(band + 1).groupVelocity(),
                                waves.get(band).groupVelocity()),
                        Vectors.minus(
                                points.get(step + 1).wavevector(),
                                points.get(step).wavevector()))
                / (2 * Math.PI);
    }

    private int extreme(int first, int last, int band, int sign) {
        return IntStream.rangeClosed(first, last)
                .boxed()
                .max(Comparator.comparingDouble(point -> sign * at(point, band)))
                .orElseThrow();
    }

    /** Successive parabolas through the best three points. Named points are extreme by symmetry. */
    private double refine(int point, int band, int sign) {
        if (!isPath || !points.get(point).label().isEmpty()) {
            return at(point, band);
        }
        return refined.computeIfAbsent(List.of(point, band, sign), unused -> {
            TreeMap<Double, Double> known = new TreeMap<>(Map.of(
                    -1.0, sign * at(point - 1, band), 0.0, sign * at(point, band), 1.0, sign * at(point + 1, band)));
            double best = 0;
            for (int step = 0; step < 4; step++) {
                Map.Entry<Double, Double> left = Objects.requireNonNull(known.lowerEntry(best));
                Map.Entry<Double, Double> right = Objects.requireNonNull(known.higherEntry(best));
                double peak = Objects.requireNonNull(known.get(best));
                double rise = (peak - left.getValue()) / (best - left.getKey());
                double fall = (peak - right.getValue()) / (right.getKey() - best);
                double next = (left.getKey() + best + (right.getKey() - left.getKey()) * rise / (rise + fall)) / 2;
                if (!(Math.abs(next - best) > 1e-3)) {
                    break;
                }
                known.put(
                        next,
                        sign
                                * frequencies
                                        .apply(ZoneSamples.between(
                                                points.get(point).fractions(),
                                                points.get(point + 1).fractions(),
                                                next))[band]);
                best = Objects.requireNonNull(known.get(next)) > peak ? next : best;
            }
            return sign * Objects.requireNonNull(known.get(best));
        });
    }

    private double at(int point, int band) {
        return points.get(point).waves().get(band).frequency().getReal();
    }
}
