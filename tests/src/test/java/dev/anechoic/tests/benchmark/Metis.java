package dev.anechoic.tests.benchmark;

import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.tests.support.Tools;

/** The fill that the system's METIS gives a pattern. */
final class Metis {
    private Metis() {}

    /** The entries of the factor L, its diagonal included, for a pattern that stores both triangles. */
    static long factorEntries(SparsePattern pattern) {
        int size = pattern.size();
        int[] starts = new int[size + 1];
        int[] neighbours = new int[pattern.entryCount()];
        for (int row = 0, count = 0; row < size; row++) {
            for (int at = pattern.rowStarts()[row]; at < pattern.rowStarts()[row + 1]; at++) {
                if (pattern.columns()[at] != row) {
                    neighbours[count++] = pattern.columns()[at];
                }
            }
            starts[row + 1] = count;
        }
        int[] order = new int[size];
        int[] place = new int[size];
        try {
            com.sun.jna.Function.getFunction("metis", "METIS_NodeND")
                    .invokeInt(new Object[] {new int[] {size}, starts, neighbours, null, null, order, place});
        } catch (UnsatisfiedLinkError absent) {
            Tools.assume(false, "METIS is not installed");
        }
        // Row i of L is the union of the paths up the elimination tree from its entries in the matrix.
        int[] parent = new int[size];
        int[] seen = new int[size];
        long entries = size;
        for (int i = 0; i < size; i++) {
            parent[i] = -1;
            seen[i] = i;
            for (int at = starts[order[i]]; at < starts[order[i] + 1]; at++) {
                for (int j = place[neighbours[at]]; j < i && seen[j] != i; j = parent[j]) {
                    seen[j] = i;
                    parent[j] = parent[j] < 0 ? i : parent[j];
                    entries++;
                }
            }
        }
        return entries;
    }
}
