package dev.anechoic.fem.mesh;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Finds the nearest of some points, in a k-d tree. */
public final class NearestPoints {
    private final List<double[]> points;

    /** The tree: the middle of each range parts the rest along its axis. */
    private final Integer[] order;

    private final int[] axes;

    public NearestPoints(List<double[]> points) {
        this.points = points;
        order = IntStream.range(0, points.size()).boxed().toArray(Integer[]::new);
        axes = new int[order.length];
        split(0, order.length);
    }

    /** The numbers of at most so many points, the nearest first. */
    public int[] to(double[] place, int count) {
        Comparator<Integer> nearer = Comparator.comparingDouble(i -> Vectors.distance(points.get(i), place));
        PriorityQueue<Integer> found = new PriorityQueue<>(nearer.reversed());
        search(0, order.length, place, count, found);
        return found.stream().sorted(nearer).mapToInt(Integer::intValue).toArray();
    }

    private void split(int from, int to) {
        if (to - from > 1) {
            int axis = Collections.max(List.of(0, 1, 2), Comparator.comparingDouble(along -> {
                DoubleSummaryStatistics range = IntStream.range(from, to)
                        .mapToDouble(i -> points.get(order[i])[along])
                        .summaryStatistics();
                return range.getMax() - range.getMin();
            }));
            Arrays.sort(order, from, to, Comparator.comparingDouble(i -> points.get(i)[axis]));
            int middle = (from + to) / 2;
            axes[middle] = axis;
            split(from, middle);
            split(middle + 1, to);
        }
    }

    private void search(int from, int to, double[] place, int count, PriorityQueue<Integer> found) {
        if (from >= to) {
            return;
        }
        int middle = (from + to) / 2;
        found.add(order[middle]);
        if (found.size() > count) {
            found.remove();
        }
        double beyond = place[axes[middle]] - points.get(order[middle])[axes[middle]];
        search(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to, place, count, found);
        if (found.size() < count || Math.abs(beyond) < Vectors.distance(points.get(found.element()), place)) {
            search(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle, place, count, found);
        }
    }
}
