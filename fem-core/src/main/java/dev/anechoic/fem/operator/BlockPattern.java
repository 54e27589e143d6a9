package dev.anechoic.fem.operator;

import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import java.util.Arrays;
import java.util.List;

/** Finds the sparse pattern of a sum of dense blocks. */
final class BlockPattern {
    private final List<int[]> blocks;
    private final boolean symmetric;

    /** The blocks that hold each unknown, by compressed rows. */
    private final int[] starts;

    private final int[] holders;

    private BlockPattern(List<int[]> blocks, int size, boolean symmetric) {
        this.blocks = blocks;
        this.symmetric = symmetric;
        starts = new int[size + 1];
        for (int[] block : blocks) {
            for (int unknown : block) {
                starts[unknown]++;
            }
        }
        for (int row = 0; row < size; row++) {
            starts[row + 1] += starts[row];
        }
        holders = new int[starts[size]];
        for (int block = 0; block < blocks.size(); block++) {
            for (int unknown : blocks.get(block)) {
                holders[--starts[unknown]] = block;
            }
        }
    }

    static SparsePattern of(List<int[]> blocks, int size, boolean symmetric) {
        BlockPattern finder = new BlockPattern(blocks, size, symmetric);
        // Rows that lie in the same blocks share the columns of the first of them, from their own on if symmetric.
        int[] firsts = finder.firstsAlike(size);
        int[][] lists = new int[size][];
        Parallel.forEach(size, () -> {
            int[] seenIn = new int[size];
            return row -> lists[row] = firsts[row] == row ? finder.columnsOf(row, seenIn) : null;
        });
        int[] rowStarts = new int[size + 1];
        for (int row = 0; row < size; row++) {
            int[] list = lists[firsts[row]];
            int length = list.length - (symmetric && list.length > 0 ? Arrays.binarySearch(list, row) : 0);
            if (rowStarts[row] + (long) length > Integer.MAX_VALUE - 8) {
                throw new InputException(
                        "The matrix has more than two billion entries. Lower the order or coarsen the mesh.");
            }
            rowStarts[row + 1] = rowStarts[row] + length;
        }
        int[] columns = new int[rowStarts[size]];
        for (int row = 0; row < size; row++) {
            int[] list = lists[firsts[row]];
            int length = rowStarts[row + 1] - rowStarts[row];
            System.arraycopy(list, list.length - length, columns, rowStarts[row], length);
        }
        return new SparsePattern(rowStarts, columns, symmetric);
    }

    /** For each row, the first that lies in the same blocks. Candidates are chained by the last block that holds them. */
    private int[] firstsAlike(int size) {
        int[] firsts = new int[size];
        int[] earlier = new int[size];
        int[] latest = new int[blocks.size() + 1];
        Arrays.fill(latest, -1);
        for (int row = 0; row < size; row++) {
            int chain = starts[row + 1] > starts[row] ? holders[starts[row]] : blocks.size();
            int other = latest[chain];
            while (other >= 0
                    && !Arrays.equals(
                            holders, starts[other], starts[other + 1], holders, starts[row], starts[row + 1])) {
                other = earlier[other];
            }
            firsts[row] = other < 0 ? row : other;
            if (other < 0) {
                earlier[row] = latest[chain];
                latest[chain] = row;
            }
        }
        return firsts;
    }

    private int[] columnsOf(int row, int[] seenIn) {
        int most = 0;
        for (int at = starts[row]; at < starts[row + 1]; at++) {
            most += blocks.get(holders[at]).length;
        }
        int[] columns = new int[most];
        int count = 0;
        for (int at = starts[row]; at < starts[row + 1]; at++) {
            for (int column : blocks.get(holders[at])) {
                if (seenIn[column] != row + 1 && (!symmetric || column >= row)) {
                    seenIn[column] = row + 1;
                    columns[count++] = column;
                }
            }
        }
        Arrays.sort(columns, 0, count);
        return Arrays.copyOf(columns, count);
    }
}
