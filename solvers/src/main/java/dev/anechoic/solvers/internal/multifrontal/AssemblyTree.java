package dev.anechoic.solvers.internal.multifrontal;

import dev.anechoic.solvers.internal.ordering.EliminationTree;
import dev.anechoic.solvers.internal.ordering.Graph;
import dev.anechoic.solvers.internal.ordering.NestedDissection;
import dev.anechoic.solvers.internal.ordering.Supervariables;
import dev.anechoic.solvers.matrix.SparsePattern;
import java.util.Arrays;

/**
 * The fronts of a factorisation, children before parents. Unknowns are renumbered so that each front
 * eliminates a range of them; its border is the later unknowns that those are tied to.
 */
public final class AssemblyTree {
    // The costs that decide whether two fronts merge, in multiply-adds of a matrix product.
    private static final double STORED_ENTRY = 300;
    private static final double PASSED_ENTRY = 30;
    private static final double FRONT = 30_000;

    final boolean symmetric;
    /** The new number of each unknown. */
    final int[] position;
    /** Front f eliminates the positions from {@code firsts[f]} up to {@code firsts[f + 1]}. */
    final int[] firsts;

    final int[][] borders;
    final int[][] children;
    final int[] parents;
    /** The first front of each front's subtree. */
    final int[] subtreeStarts;

    public AssemblyTree(SparsePattern pattern) {
        symmetric = pattern.isSymmetric();
        Supervariables groups = Supervariables.of(pattern);
        Graph graph = groups.graph();
        EliminationTree tree = new EliminationTree(graph, NestedDissection.order(graph));
        int[] frontOf = amalgamate(tree, graph.weights());
        int count = graph.size() == 0 ? 0 : frontOf[graph.size() - 1] + 1;
        parents = new int[count];
        int[] memberStarts = new int[count + 1];
        for (int node = 0; node < graph.size(); node++) {
            memberStarts[frontOf[node] + 1]++;
            parents[frontOf[node]] = tree.parents()[node] < 0 ? -1 : frontOf[tree.parents()[node]];
        }
        for (int front = 0; front < count; front++) {
            memberStarts[front + 1] += memberStarts[front];
        }
        int[] order = new int[graph.size()];
        int[] next = memberStarts.clone();
        for (int node = 0; node < graph.size(); node++) {
            order[next[frontOf[node]]++] = tree.vertices()[node];
        }
        int[] rank = EliminationTree.inverse(order);
        int[] offsets = new int[graph.size() + 1];
        for (int i = 0; i < graph.size(); i++) {
            offsets[i + 1] = offsets[i] + graph.weights()[order[i]];
        }
        position = new int[pattern.size()];
        int[] free = offsets.clone();
        for (int i = 0; i < position.length; i++) {
            position[i] = free[rank[groups.groupOf()[i]]]++;
        }
        firsts = new int[count + 1];
        children = childrenOf(parents);
        subtreeStarts = new int[count];
        borders = new int[count][];
        int[][] groupBorders = new int[count][];
        Union union = new Union(graph.size());
        for (int front = 0; front < count; front++) {
            firsts[front + 1] = offsets[memberStarts[front + 1]];
            subtreeStarts[front] = children[front].length == 0 ? front : subtreeStarts[children[front][0]];
            union.restart(memberStarts[front + 1]);
            for (int child : children[front]) {
                union.addAll(groupBorders[child]);
            }
            for (int member = memberStarts[front]; member < memberStarts[front + 1]; member++) {
                union.addNeighbours(graph, order[member], rank);
            }
            groupBorders[front] = union.sorted();
            borders[front] = expand(groupBorders[front], offsets);
        }
    }

    /** Merges each node into its parent when the zeros that this stores cost less than a front of its own. */
    private static int[] amalgamate(EliminationTree tree, int[] weights) {
        int size = weights.length;
        int[][] children = childrenOf(tree.parents());
        int[] borders = tree.columnWeights();
        int[] pivots = new int[size];
        boolean[] merged = new boolean[size];
        for (int node = 0; node < size; node++) {
            pivots[node] = weights[tree.vertices()[node]];
            borders[node] -= pivots[node];
            long[] byBorder = new long[children[node].length];
            for (int i = 0; i < byBorder.length; i++) {
                byBorder[i] = ((long) -borders[children[node][i]] << 32) | children[node][i];
            }
            Arrays.sort(byBorder);
            for (long key : byBorder) {
                int child = (int) key;
                double own = borders[child];
                double joint = pivots[node] + borders[node];
                double added = pivots[child] * (joint - own) * (STORED_ENTRY + (joint + own + pivots[child]) / 2);
                if (added < PASSED_ENTRY * own * own / 2 + FRONT) {
                    merged[child] = true;
                    pivots[node] += pivots[child];
                }
            }
        }
        int[] frontOf = new int[size];
        for (int node = 0, count = 0; node < size; node++) {
            frontOf[node] = merged[node] ? -1 : count++;
        }
        for (int node = size - 1; node >= 0; node--) {
            frontOf[node] = merged[node] ? frontOf[tree.parents()[node]] : frontOf[node];
        }
        return frontOf;
    }

    private static int[][] childrenOf(int[] parents) {
        int[] counts = new int[parents.length + 1];
        for (int parent : parents) {
            counts[parent + 1]++;
        }
        int[][] children = new int[parents.length][];
        for (int node = parents.length - 1; node >= 0; node--) {
            children[node] = new int[counts[node + 1]];
            if (parents[node] >= 0) {
                children[parents[node]][--counts[parents[node] + 1]] = node;
            }
        }
        return children;
    }

    private static int[] expand(int[] groups, int[] offsets) {
        int count = 0;
        for (int group : groups) {
            count += offsets[group + 1] - offsets[group];
        }
        int[] unknowns = new int[count];
        count = 0;
        for (int group : groups) {
            for (int i = offsets[group]; i < offsets[group + 1]; i++) {
                unknowns[count++] = i;
            }
        }
        return unknowns;
    }

    /** The place of each unknown in the order of elimination. */
    public int[] positions() {
        return position;
    }

    public long factorEntries() {
        long entries = 0;
        for (int front = 0; front < frontCount(); front++) {
            long pivots = pivots(front);
            entries += pivots * (pivots + 1) / 2 + pivots * borders[front].length;
        }
        return symmetric ? entries : 2 * entries - position.length;
    }

    public double multiplyAdds() {
        double total = 0;
        for (int front = 0; front < frontCount(); front++) {
            total += multiplyAdds(front);
        }
        return total;
    }

    double multiplyAdds(int front) {
        double border = borders[front].length;
        double rows = border + pivots(front);
        return (rows * rows * rows - border * border * border) / (symmetric ? 6 : 3);
    }

    int frontCount() {
        return parents.length;
    }

    int pivots(int front) {
        return firsts[front + 1] - firsts[front];
    }

    /** Collects distinct numbers that are not below a bound. */
    private static final class Union {
        private final int[] seen;
        private final int[] found;
        private int count;
        private int bound;

        Union(int size) {
            seen = new int[size];
            found = new int[size];
        }

        /** Each bound must exceed the one before. */
        void restart(int newBound) {
            bound = newBound;
            count = 0;
        }

        void addAll(int[] numbers) {
            for (int number : numbers) {
                add(number);
            }
        }

        void addNeighbours(Graph graph, int vertex, int[] rank) {
            for (int at = graph.starts()[vertex]; at < graph.starts()[vertex + 1]; at++) {
                add(rank[graph.neighbours()[at]]);
            }
        }

        private void add(int number) {
            if (number >= bound && seen[number] != bound) {
                seen[number] = bound;
                found[count++] = number;
            }
        }

        int[] sorted() {
            Arrays.sort(found, 0, count);
            return Arrays.copyOf(found, count);
        }
    }
}
