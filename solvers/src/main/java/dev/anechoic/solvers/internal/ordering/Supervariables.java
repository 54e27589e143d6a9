package dev.anechoic.solvers.internal.ordering;

import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.support.Parallel;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Groups the unknowns that have the same neighbours. For a finite element matrix the groups are the
 * vertices, edges, faces and cells of the mesh. Groups are found by a hash, but their graph is built
 * from every entry, so a collision could only add fill.
 *
 * @param graph the graph of the groups, each weighing its number of unknowns
 * @param groupOf the group of each unknown
 */
@SuppressWarnings("ArrayRecordComponent")
public record Supervariables(Graph graph, int[] groupOf) {
    public static Supervariables of(SparsePattern pattern) {
        int size = pattern.size();
        long[] hashes = hashes(pattern);
        int[] groupOf = new int[size];
        int[] table = new int[4 * Integer.highestOneBit(size + 1)];
        int[] nextMember = new int[size];
        int[] firstMember = new int[size];
        int[] weights = new int[size];
        int groups = 0;
        for (int i = 0; i < size; i++) {
            int slot = (int) hashes[i] & (table.length - 1);
            while (table[slot] != 0 && hashes[table[slot] - 1] != hashes[i]) {
                slot = (slot + 1) & (table.length - 1);
            }
            int previous = table[slot] - 1;
            if (previous < 0) {
                firstMember[groups] = i;
                groupOf[i] = groups++;
            } else {
                nextMember[previous] = i;
                groupOf[i] = groupOf[previous];
            }
            nextMember[i] = -1;
            table[slot] = i + 1;
            weights[groupOf[i]]++;
        }
        int[][] reached = new int[groups][];
        Parallel.forEach(groups, () -> {
            int[] seen = new int[reached.length];
            int[] found = new int[reached.length];
            return group -> {
                int count = 0;
                seen[group] = group + 1;
                for (int row = firstMember[group]; row >= 0; row = nextMember[row]) {
                    count = collect(pattern, row, groupOf, seen, found, count);
                }
                reached[group] = Arrays.copyOf(found, count);
            };
        });
        return new Supervariables(symmetrised(reached, Arrays.copyOf(weights, groups)), groupOf);
    }

    /** For each unknown, the sum of a random key over itself and its neighbours. */
    private static long[] hashes(SparsePattern pattern) {
        long[] keys = new long[pattern.size()];
        long[] hashes = new long[keys.length];
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < keys.length; i++) {
            keys[i] = random.nextLong();
            // A general pattern meets each neighbour twice, in the row and in the column.
            hashes[i] = pattern.isSymmetric() ? keys[i] : 2 * keys[i];
        }
        for (int row = 0; row < keys.length; row++) {
            hashRow(pattern, row, keys, hashes);
        }
        return hashes;
    }

    private static void hashRow(SparsePattern pattern, int row, long[] keys, long[] hashes) {
        int[] columns = pattern.columns();
        long key = keys[row];
        long sum = 0;
        for (int at = pattern.rowStarts()[row], end = pattern.rowStarts()[row + 1]; at < end; at++) {
            int column = columns[at];
            if (column != row) {
                sum += keys[column];
                hashes[column] += key;
            }
        }
        hashes[row] += sum;
    }

    private static int collect(SparsePattern pattern, int row, int[] groupOf, int[] seen, int[] found, int from) {
        int[] columns = pattern.columns();
        int stamp = groupOf[row] + 1;
        int count = from;
        for (int at = pattern.rowStarts()[row], end = pattern.rowStarts()[row + 1]; at < end; at++) {
            int other = groupOf[columns[at]];
            if (seen[other] != stamp) {
                seen[other] = stamp;
                found[count++] = other;
            }
        }
        return count;
    }

    private static Graph symmetrised(int[][] reached, int[] weights) {
        int size = reached.length;
        int[] starts = new int[size + 1];
        for (int v = 0; v < size; v++) {
            starts[v + 1] += reached[v].length;
            for (int other : reached[v]) {
                starts[other + 1]++;
            }
        }
        for (int v = 0; v < size; v++) {
            starts[v + 1] += starts[v];
        }
        int[] next = Arrays.copyOf(starts, size);
        int[] neighbours = new int[starts[size]];
        for (int v = 0; v < size; v++) {
            link(v, reached[v], next, neighbours);
        }
        int[] seen = new int[size];
        int[] distinct = new int[size + 1];
        for (int v = 0; v < size; v++) {
            distinct[v + 1] = dropRepeats(v, starts, neighbours, seen, distinct[v]);
        }
        return new Graph(distinct, neighbours, weights);
    }

    private static void link(int vertex, int[] others, int[] next, int[] neighbours) {
        for (int other : others) {
            neighbours[next[vertex]++] = other;
            neighbours[next[other]++] = vertex;
        }
    }

    private static int dropRepeats(int vertex, int[] starts, int[] neighbours, int[] seen, int from) {
        int count = from;
        for (int at = starts[vertex]; at < starts[vertex + 1]; at++) {
            int other = neighbours[at];
            if (seen[other] != vertex + 1) {
                seen[other] = vertex + 1;
                neighbours[count++] = other;
            }
        }
        return count;
    }
}
