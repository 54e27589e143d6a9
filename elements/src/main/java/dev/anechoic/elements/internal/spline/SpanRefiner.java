package dev.anechoic.elements.internal.spline;

import dev.anechoic.elements.nurbs.Knots;
import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.nurbs.Refinement;
import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Cuts knot spans. Spans that face each other across a joint are cut alike, so the patches stay conforming. */
final class SpanRefiner {
    private static final double MOST_POINTS = 3e7;

    /** A shell's bending fades from a fold over about √(Rt). The span there is at most this share of that. */
    private static final double BESIDE_A_FOLD = 1;

    private static final double GRADING = 2.5;
    private static final double FOLD = Math.cos(Math.toRadians(5));
    private static final double NUDGE = 1e-4;

    private final List<Nurbs> patches;
    /** The number of the first span of each patch and parameter. */
    private final int[][] firstSpans;

    private final int spanCount;
    private final DisjointSets joined;

    /** For each class of spans, the share of its length that the span at its start, and at its end, may have. */
    private final Map<Integer, double[]> shortest = new HashMap<>();

    private SpanRefiner(List<Nurbs> patches) {
        this.patches = patches;
        firstSpans = new int[patches.size()][3];
        int count = 0;
        for (int p = 0; p < patches.size(); p++) {
            for (int axis = 0; axis < patches.get(p).dimension(); axis++) {
                firstSpans[p][axis] = count;
                count += patches.get(p).knots(axis).spanCount();
            }
        }
        spanCount = count;
        joined = new DisjointSets(count);
    }

    static List<Nurbs> refine(List<Nurbs> given, int degree, Refinement refinement, double thickness) {
        int continuity = Require.between(
                "continuity", Objects.requireNonNullElse(refinement.continuity(), degree - 1), 0, degree - 1);
        SpanRefiner refiner = new SpanRefiner(
                given.stream().map(patch -> patch.elevated(degree)).toList());
        double[] parts = new double[refiner.spanCount];
        Arrays.fill(parts, refinement.subdivisions());
        Double size = refinement.size();
        double[] lengths = size != null || Double.isFinite(thickness) ? refiner.longestLengths() : new double[0];
        if (size != null) {
            Arrays.setAll(
                    parts,
                    span -> parts[span] * Math.max(1, Math.ceil(lengths[refiner.joined.root(span)] / size - 1e-6)));
        }
        if (Double.isFinite(thickness)) {
            refiner.markFolds(lengths, thickness);
        }
        return IntStream.range(0, given.size())
                .mapToObj(p -> refiner.cut(p, parts, degree - continuity))
                .toList();
    }

    private Nurbs cut(int p, double[] parts, int repeats) {
        Nurbs patch = patches.get(p);
        double points = 1;
        for (int axis = 0; axis < patch.dimension(); axis++) {
            points *= repeats
                    * Arrays.stream(
                                    parts,
                                    firstSpans[p][axis],
                                    firstSpans[p][axis] + patch.knots(axis).spanCount())
                            .sum();
        }
        if (points > MOST_POINTS) {
            throw InputException.of(
                    "Patch %d would have about %s control points, and the limit is %s. Raise 'size' or lower 'subdivisions'.",
                    p + 1, Text.number(points), Text.number(MOST_POINTS));
        }
        for (int axis = 0; axis < patch.dimension(); axis++) {
            DoubleStream.Builder added = DoubleStream.builder();
            for (int span = 0; span < patch.knots(axis).spanCount(); span++) {
                double count = parts[firstSpans[p][axis] + span];
                for (int i = repeats; i < count * repeats; i++) {
                    added.add(patch.knots(axis).at(span, Math.floorDiv(i, repeats) / count));
                }
                double[] least = shortest.getOrDefault(joined.root(firstSpans[p][axis] + span), new double[] {1, 1});
                for (int end = 0; end < 2; end++) {
                    for (double share = 1 / count; share > least[end]; share /= GRADING) {
                        double knot = patch.knots(axis).at(span, end == 0 ? share / GRADING : 1 - share / GRADING);
                        IntStream.range(0, repeats).forEach(i -> added.add(knot));
                    }
                }
            }
            patch = patch.inserted(axis, added.build().sorted().toArray());
        }
        return patch;
    }

    /** Asks for short spans on both sides of each fold inside a patch. The shorter side stands for the radius R. */
    private void markFolds(double[] lengths, double thickness) {
        for (int p = 0; p < patches.size(); p++) {
            Nurbs patch = patches.get(p);
            for (int axis = 0; axis < patch.dimension(); axis++) {
                for (int span = 0; span + 1 < patch.knots(axis).spanCount(); span++) {
                    if (patch.knots(axis).breaksAt(span, 1) && foldsAfter(patch, axis, span)) {
                        int before = joined.root(firstSpans[p][axis] + span);
                        int after = joined.root(firstSpans[p][axis] + span + 1);
                        double width = BESIDE_A_FOLD * Math.sqrt(thickness * Math.min(lengths[before], lengths[after]));
                        shorten(before, 1, width / lengths[before]);
                        shorten(after, 0, width / lengths[after]);
                    }
                }
            }
        }
    }

    /** The spans of a class may run against each other, so one that several share is cut alike at both ends. */
    private void shorten(int root, int end, double share) {
        double[] least = shortest.computeIfAbsent(root, unused -> new double[] {1, 1});
        least[end] = Math.min(least[end], share);
        if (IntStream.range(0, spanCount).anyMatch(span -> span != root && joined.root(span) == root)) {
            least[1 - end] = Math.min(least[1 - end], share);
        }
    }

    private static boolean foldsAfter(Nurbs patch, int axis, int span) {
        Knots knots = patch.knots(axis);
        return IntStream.range(0, patch.size())
                .filter(row -> ControlNet.indexAlong(patch, row, axis) == 0)
                .anyMatch(row -> {
                    double[] at = SplineSpace.greville(patch, row);
                    double[][] points = DoubleStream.of(
                                    knots.at(span, 1 - NUDGE), knots.at(span, 1), knots.at(span + 1, NUDGE))
                            .mapToObj(parameter -> {
                                at[axis] = parameter;
                                return patch.at(at);
                            })
                            .toArray(double[][]::new);
                    double[] in = Vectors.minus(points[1], points[0]);
                    double[] out = Vectors.minus(points[2], points[1]);
                    double product = Vectors.norm(in) * Vectors.norm(out);
                    // A row that has collapsed to a point has no direction.
                    return product > Math.pow(1e-12 * patch.extent(), 2) && Vectors.dot(in, out) < FOLD * product;
                });
    }

    /** Joins the spans that share an edge of their patches, and gives each class its greatest length. */
    private double[] longestLengths() {
        ControlNet net = new ControlNet(patches);
        Map<Set<Integer>, Integer> edges = new HashMap<>();
        double[] own = new double[spanCount];
        for (int p = 0; p < patches.size(); p++) {
            Nurbs patch = patches.get(p);
            for (int axis = 0; axis < patch.dimension(); axis++) {
                for (int row = 0; row < patch.size(); row++) {
                    for (int span = 0;
                            ControlNet.indexAlong(patch, row, axis) == 0
                                    && span < patch.knots(axis).spanCount();
                            span++) {
                        int number = firstSpans[p][axis] + span;
                        Set<Integer> nodes = new HashSet<>();
                        for (int j = 0; j <= patch.knots(axis).degree(); j++) {
                            nodes.add(net.node(
                                    p, row + (patch.knots(axis).firstFunction(span) + j) * patch.stride(axis)));
                        }
                        if (nodes.size() > 1) {
                            joined.join(number, edges.computeIfAbsent(nodes, unused -> number));
                        }
                        own[number] = Math.max(own[number], length(patch, row, axis, span));
                    }
                }
            }
        }
        double[] longest = new double[own.length];
        for (int span = 0; span < own.length; span++) {
            longest[joined.root(span)] = Math.max(longest[joined.root(span)], own[span]);
        }
        return longest;
    }

    private static double length(Nurbs patch, int row, int axis, int span) {
        double[] at = SplineSpace.greville(patch, row);
        double length = 0;
        double[] last = new double[3];
        for (int step = 0; step <= 8; step++) {
            at[axis] = patch.knots(axis).at(span, step / 8.0);
            double[] next = patch.at(at);
            length += step == 0 ? 0 : Vectors.distance(last, next);
            last = next;
        }
        return length;
    }
}
