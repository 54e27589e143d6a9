package dev.anechoic.solvers.internal.ordering;

import java.util.Arrays;

/**
 * An undirected graph with weighted vertices. Each edge is listed from both ends; there are no loops.
 *
 * @param starts the neighbours of v lie from {@code starts[v]} up to {@code starts[v + 1]}
 */
public record Graph(int[] starts, int[] neighbours, int[] weights) {
    public int size() {
        return weights.length;
    }

    int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    int totalWeight() {
        int total = 0;
        for (int weight : weights) {
            total += weight;
        }
        return total;
    }

    /** The graph on some of the vertices, which are renumbered in the order given. */
    Graph restrictedTo(int[] vertices) {
        int[] local = new int[size()];
        Arrays.fill(local, -1);
        int capacity = 1;
        for (int i = 0; i < vertices.length; i++) {
            local[vertices[i]] = i;
            capacity += degree(vertices[i]);
        }
        int[] newStarts = new int[vertices.length + 1];
        int[] kept = new int[capacity];
        int[] newWeights = new int[vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            newStarts[i + 1] = copyNeighbours(vertices[i], local, kept, newStarts[i]);
            newWeights[i] = weights[vertices[i]];
        }
        return new Graph(newStarts, kept, newWeights);
    }

    private int copyNeighbours(int vertex, int[] local, int[] kept, int from) {
        int count = from;
        for (int at = starts[vertex], end = starts[vertex + 1]; at < end; at++) {
            int other = local[neighbours[at]];
            kept[count] = other;
            count += ~other >>> 31;
        }
        return count;
    }
}
