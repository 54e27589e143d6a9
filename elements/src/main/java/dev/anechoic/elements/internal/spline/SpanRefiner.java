package dev.anechoic.elements.internal.spline;

import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.nurbs.Refinement;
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

    private final List<Nurbs> patches;
    /** The number of the first span of each patch and parameter. */
    private final int[][] firstSpans;

    private final int[] parents;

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
        parents = IntStream.range(0, count).toArray();
    }

    static List<Nurbs> refine(List<Nurbs> given, int degree, Refinement refinement) {
        int continuity = Require.between(
                "continuity", Objects.requireNonNullElse(refinement.continuity(), degree - 1), 0, degree - 1);
        SpanRefiner refiner = new SpanRefiner(
                given.stream().map(patch -> patch.elevated(degree)).toList());
        double[] parts = new double[refiner.parents.length];
        Arrays.fill(parts, refinement.subdivisions());
        Double size = refinement.size();
        if (size != null) {
            double[] lengths = refiner.longestLengths();
            Arrays.setAll(
                    parts, span -> parts[span] * Math.max(1, Math.ceil(lengths[refiner.root(span)] / size - 1e-6)));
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
            }
            patch = patch.inserted(axis, added.build().toArray());
        }
        return patch;
    }

    /** Joins the spans that share an edge of their patches, and gives each class its greatest length. */
    private double[] longestLengths() {
        ControlNet net = new ControlNet(patches);
        Map<Set<Integer>, Integer> edges = new HashMap<>();
        double[] own = new double[parents.length];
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
                            parents[root(number)] = root(edges.computeIfAbsent(nodes, unused -> number));
                        }
                        own[number] = Math.max(own[number], length(patch, row, axis, span));
                    }
                }
            }
        }
        double[] longest = new double[own.length];
        for (int span = 0; span < own.length; span++) {
            longest[root(span)] = Math.max(longest[root(span)], own[span]);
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

    private int root(int span) {
        int root = span;
        while (parents[root] != root) {
            root = parents[root];
        }
        return root;
    }
}
