package dev.anechoic.solvers.internal.ordering;

import java.util.Arrays;

/** The elimination tree of an ordered graph, numbered in postorder, with the size of each factor column. */
public final class EliminationTree {
    private final Graph graph;
    private final int[] vertices;
    private final int[] parents;
    private final int[] rank;

    public EliminationTree(Graph graph, int[] order) {
        this.graph = graph;
        rank = inverse(order);
        int[] unsorted = parentsOf(order);
        int[] place = postorder(unsorted);
        vertices = new int[graph.size()];
        parents = new int[graph.size()];
        for (int j = 0; j < graph.size(); j++) {
            vertices[place[j]] = order[j];
            parents[place[j]] = unsorted[j] < 0 ? -1 : place[unsorted[j]];
            rank[order[j]] = place[j];
        }
    }

    /** The graph's vertex at each node. */
    public int[] vertices() {
        return vertices;
    }

    /** The parent of each node; -1 for a root. */
    public int[] parents() {
        return parents;
    }

    public static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int i = 0; i < permutation.length; i++) {
            inverse[permutation[i]] = i;
        }
        return inverse;
    }

    /** The place of each node in a postorder of a forest whose parents follow their children. */
    private static int[] postorder(int[] parents) {
        int[] sizes = new int[parents.length];
        for (int j = 0; j < parents.length; j++) {
            sizes[j]++;
            if (parents[j] >= 0) {
                sizes[parents[j]] += sizes[j];
            }
        }
        int[] place = new int[parents.length];
        int[] free = new int[parents.length + 1];
        free[0] = parents.length;
        for (int j = parents.length - 1; j >= 0; j--) {
            place[j] = free[parents[j] + 1] - 1;
            free[parents[j] + 1] -= sizes[j];
            free[j + 1] = place[j];
        }
        return place;
    }

    private int[] parentsOf(int[] order) {
        int[] found = new int[graph.size()];
        int[] ancestors = new int[graph.size()];
        for (int j = 0; j < graph.size(); j++) {
            found[j] = -1;
            ancestors[j] = -1;
            adopt(j, order[j], found, ancestors);
        }
        return found;
    }

    private void adopt(int node, int vertex, int[] found, int[] ancestors) {
        for (int at = graph.starts()[vertex]; at < graph.starts()[vertex + 1]; at++) {
            int i = rank[graph.neighbours()[at]];
            while (i >= 0 && i < node) {
                int next = ancestors[i];
                ancestors[i] = node;
                if (next < 0) {
                    found[i] = node;
                }
                i = next;
            }
        }
    }

    /**
     * The weight of each node's factor column, its own included. Row i of the factor is a subtree; its
     * weight is added at each neighbour and taken off where the paths from two of them meet (Gilbert, Ng
     * and Peyton, "An efficient algorithm to compute row and column counts for sparse Cholesky
     * factorization").
     */
    public int[] columnWeights() {
        int[] sums = new int[graph.size()];
        int[] previous = new int[graph.size()];
        int[] sets = new int[graph.size()];
        Arrays.fill(previous, -1);
        Arrays.setAll(sets, j -> j);
        for (int j = 0; j < graph.size(); j++) {
            int weight = graph.weights()[vertices[j]];
            sums[j] += previous[j] < 0 ? weight : 0;
            addRows(j, sums, previous, sets);
            if (parents[j] >= 0) {
                sums[parents[j]] += sums[j] - weight;
                sets[j] = parents[j];
            }
        }
        return sums;
    }

    private void addRows(int node, int[] sums, int[] previous, int[] sets) {
        for (int at = graph.starts()[vertices[node]]; at < graph.starts()[vertices[node] + 1]; at++) {
            int row = rank[graph.neighbours()[at]];
            if (row > node) {
                int weight = graph.weights()[graph.neighbours()[at]];
                sums[node] += weight;
                int meeting = previous[row];
                if (meeting >= 0) {
                    while (sets[meeting] != meeting) {
                        sets[meeting] = sets[sets[meeting]];
                        meeting = sets[meeting];
                    }
                    sums[meeting] -= weight;
                }
                previous[row] = node;
            }
        }
    }
}
