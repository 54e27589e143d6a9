package dev.anechoic.solvers.internal.multifrontal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Shares out a tree of fronts: whole subtrees go to single threads, and the fronts above them are each
 * worked on by all the threads.
 */
final class Schedule {
    /** The multiply-adds that an entry of a front costs in assembly and pivoting. */
    private static final double ENTRY_COST = 60;

    private static final double WORTH_SHARING = 2e7;

    /** The roots of the subtrees, the costliest first. */
    final List<Integer> subtrees = new ArrayList<>();
    /** The other fronts, children before parents. */
    final List<Integer> top = new ArrayList<>();

    final int threads;

    Schedule(AssemblyTree tree, int available) {
        double[] costs = new double[tree.frontCount()];
        PriorityQueue<Integer> roots = new PriorityQueue<>((a, b) -> Double.compare(costs[b], costs[a]));
        double total = 0;
        for (int front = 0; front < costs.length; front++) {
            double size = tree.pivots(front) + tree.borders[front].length;
            costs[front] += tree.multiplyAdds(front) + ENTRY_COST * size * size / 2;
            if (tree.parents[front] >= 0) {
                costs[tree.parents[front]] += costs[front];
            } else {
                roots.add(front);
                total += costs[front];
            }
        }
        threads = total < WORTH_SHARING ? 1 : available;
        // Splitting stops when the largest subtree is a small part of one thread's share.
        while (threads > 1 && !roots.isEmpty() && costs[roots.peek()] > total / (3 * threads)) {
            int front = roots.remove();
            top.add(front);
            total -= costs[front];
            for (int child : tree.children[front]) {
                roots.add(child);
                total += costs[child];
            }
        }
        while (!roots.isEmpty()) {
            subtrees.add(roots.remove());
        }
        Collections.sort(top);
    }
}
