package dev.anechoic.solvers.internal.multifrontal;

import dev.anechoic.solvers.matrix.SparsePattern;
import java.util.Arrays;

/**
 * Which of the matrix's entries each front takes: those whose earlier unknown it eliminates. They are
 * listed as runs within rows, which costs far less memory than a permuted copy of the matrix.
 */
final class EntryRuns {
    /** For each front, triples of a row, the first entry of a run and the entry after its last. */
    final int[][] ofFront;

    private final int[] lengths;
    private final int[] frontOf;

    EntryRuns(SparsePattern pattern, AssemblyTree tree) {
        int[] frontAt = new int[pattern.size()];
        ofFront = new int[tree.frontCount()][];
        lengths = new int[tree.frontCount()];
        for (int front = 0; front < ofFront.length; front++) {
            Arrays.fill(frontAt, tree.firsts[front], tree.firsts[front + 1], front);
            ofFront[front] = new int[12 * tree.pivots(front)];
        }
        frontOf = new int[pattern.size()];
        for (int i = 0; i < frontOf.length; i++) {
            frontOf[i] = frontAt[tree.position[i]];
        }
        for (int row = 0; row < frontOf.length; row++) {
            split(row, pattern.columns(), pattern.rowStarts()[row], pattern.rowStarts()[row + 1]);
        }
        for (int front = 0; front < ofFront.length; front++) {
            ofFront[front] = Arrays.copyOf(ofFront[front], lengths[front]);
        }
    }

    private void split(int row, int[] columns, int from, int to) {
        int own = frontOf[row];
        for (int at = from; at < to; ) {
            int start = at;
            int front = Math.min(own, frontOf[columns[at++]]);
            while (at < to && Math.min(own, frontOf[columns[at]]) == front) {
                at++;
            }
            int length = lengths[front];
            if (length == ofFront[front].length) {
                ofFront[front] = Arrays.copyOf(ofFront[front], 2 * length);
            }
            ofFront[front][length] = row;
            ofFront[front][length + 1] = start;
            ofFront[front][length + 2] = at;
            lengths[front] = length + 3;
        }
    }
}
