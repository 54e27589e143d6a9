package dev.anechoic.solvers.internal.ordering;

/**
 * Orders small parts of a graph by exact minimum degree, on rows of bits. Neighbours outside the part
 * count towards the degrees but are not eliminated. One instance serves one thread.
 */
final class MinimumDegree {
    private final Graph graph;
    /** One more than each vertex's number within the part and its halo; zero elsewhere. */
    private final int[] local;

    private final int[] members;
    private final int[] weights;

    MinimumDegree(Graph graph) {
        this.graph = graph;
        local = new int[graph.size()];
        members = new int[graph.size()];
        weights = new int[graph.size()];
    }

    /** Writes the part's vertices to {@code order}, from {@code offset} on. */
    void order(int[] part, int[] order, int offset) {
        int count = 0;
        for (int vertex : part) {
            count = admit(vertex, count);
        }
        for (int vertex : part) {
            for (int at = graph.starts()[vertex]; at < graph.starts()[vertex + 1]; at++) {
                count = admit(graph.neighbours()[at], count);
            }
        }
        long[][] rows = new long[part.length][(count + 63) / 64];
        int[] degrees = new int[part.length];
        for (int i = 0; i < part.length; i++) {
            degrees[i] = fill(rows[i], part[i]);
        }
        for (int step = 0; step < part.length; step++) {
            int pivot = smallest(degrees);
            order[offset + step] = part[pivot];
            eliminate(pivot, rows, degrees);
        }
        for (int i = 0; i < count; i++) {
            local[members[i]] = 0;
        }
    }

    private int admit(int vertex, int count) {
        if (local[vertex] != 0) {
            return count;
        }
        members[count] = vertex;
        weights[count] = graph.weights()[vertex];
        local[vertex] = count + 1;
        return count + 1;
    }

    /** A row holds its own vertex too, so that merging rows never counts that vertex as a neighbour. */
    private int fill(long[] row, int vertex) {
        int own = local[vertex] - 1;
        row[own >> 6] |= 1L << own;
        int degree = 0;
        for (int at = graph.starts()[vertex]; at < graph.starts()[vertex + 1]; at++) {
            int other = local[graph.neighbours()[at]] - 1;
            row[other >> 6] |= 1L << other;
            degree += weights[other];
        }
        return degree;
    }

    private static int smallest(int[] degrees) {
        int best = 0;
        for (int i = 1; i < degrees.length; i++) {
            if (degrees[i] < degrees[best]) {
                best = i;
            }
        }
        return best;
    }

    private void eliminate(int pivot, long[][] rows, int[] degrees) {
        long[] clique = rows[pivot];
        clique[pivot >> 6] &= ~(1L << pivot);
        degrees[pivot] = Integer.MAX_VALUE;
        for (int word = 0; 64 * word < rows.length; word++) {
            for (long bits = clique[word]; bits != 0; bits &= bits - 1) {
                int other = 64 * word + Long.numberOfTrailingZeros(bits);
                if (other < rows.length) {
                    rows[other][pivot >> 6] &= ~(1L << pivot);
                    degrees[other] += absorb(rows[other], clique) - weights[pivot];
                }
            }
        }
    }

    private int absorb(long[] row, long[] clique) {
        int added = 0;
        for (int word = 0; word < row.length; word++) {
            for (long bits = clique[word] & ~row[word]; bits != 0; bits &= bits - 1) {
                added += weights[64 * word + Long.numberOfTrailingZeros(bits)];
            }
            row[word] |= clique[word];
        }
        return added;
    }
}
