package dev.anechoic.fem.operator;

import dev.anechoic.fem.form.ElementMatrix;
import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sets of unknowns that are each coupled by a dense matrix: the layout of one or more sparse terms. */
public final class Blocks {
    /** About this many matrix entries are computed before they are added up, so that they stay in cache. */
    private static final int BATCH_ENTRIES = 1 << 18;

    private final List<int[]> unknowns;
    private final Map<Long, SparsePattern> patterns = new HashMap<>();

    private @Nullable BitSet support;

    /** A block may name an unknown twice; its rows and columns then add up. */
    public Blocks(List<int[]> unknowns) {
        this.unknowns = List.copyOf(unknowns);
    }

    public static Blocks of(int... unknowns) {
        return new Blocks(List.of(unknowns));
    }

    /** The unknowns that any block names. */
    synchronized BitSet support() {
        if (support == null) {
            support = new BitSet();
            for (int[] block : unknowns) {
                for (int unknown : block) {
                    support.set(unknown);
                }
            }
        }
        return support;
    }

    void join(DisjointSets sets) {
        unknowns.forEach(sets::joinAll);
    }

    public synchronized SparsePattern pattern(int size, boolean symmetric) {
        return patterns.computeIfAbsent(
                2L * size + (symmetric ? 1 : 0), unused -> BlockPattern.of(unknowns, size, symmetric));
    }

    /**
     * Computes the blocks in parallel and adds them up. Each row is summed by one thread in the blocks'
     * order, so the result does not depend on the number of threads.
     */
    public SparseMatrix assemble(int size, boolean symmetric, Filler filler) {
        SparsePattern pattern = pattern(size, symmetric);
        SparseMatrix sum = new SparseMatrix(pattern, new double[pattern.entryCount()], null);
        int threads = Parallel.threads();
        List<ElementMatrix> matrices = new ArrayList<>();
        for (int next = 0; next < unknowns.size(); ) {
            int first = next;
            for (long entries = 0;
                    next < unknowns.size() && (entries < BATCH_ENTRIES || next - first < 8 * threads);
                    next++) {
                entries += (long) unknowns.get(next).length * unknowns.get(next).length + 64;
                if (matrices.size() <= next - first) {
                    matrices.add(new ElementMatrix());
                }
            }
            long[][] sorted = new long[next - first][];
            Parallel.forEach(sorted.length, i -> {
                filler.fill(first + i, matrices.get(i).reset(unknowns.get(first + i).length));
                sorted[i] = byUnknown(unknowns.get(first + i));
            });
            if (sum.isReal() && matrices.stream().anyMatch(ElementMatrix::isComplex)) {
                sum = new SparseMatrix(pattern, sum.real(), new double[pattern.entryCount()]);
            }
            SparseMatrix target = sum;
            Parallel.forEach(threads, owner -> {
                for (int i = 0; i < sorted.length; i++) {
                    scatter(matrices.get(i), sorted[i], target, owner, threads);
                }
            });
        }
        return sum;
    }

    /** Each unknown in the high half and its local index in the low half, rising. */
    private static long[] byUnknown(int[] block) {
        long[] pairs = new long[block.length];
        for (int i = 0; i < block.length; i++) {
            pairs[i] = ((long) block[i] << 32) | i;
        }
        Arrays.sort(pairs);
        return pairs;
    }

    private static void scatter(ElementMatrix matrix, long[] sorted, SparseMatrix sum, int owner, int owners) {
        int[] columns = sum.pattern().columns();
        double[] real = sum.real();
        double[] imaginary = sum.imaginary();
        double[] fromReal = matrix.real();
        double[] fromImaginary = matrix.isComplex() ? matrix.imaginary() : null;
        int firstColumn = 0;
        for (long rowPair : sorted) {
            int row = (int) (rowPair >> 32);
            while (sum.isSymmetric() && (int) (sorted[firstColumn] >> 32) < row) {
                firstColumn++;
            }
            if ((row >> 3) % owners != owner) {
                continue;
            }
            int at = sum.pattern().rowStarts()[row];
            int from = (int) rowPair * sorted.length;
            for (int j = firstColumn; j < sorted.length; j++) {
                while (columns[at] != (int) (sorted[j] >> 32)) {
                    at++;
                }
                real[at] += fromReal[from + (int) sorted[j]];
                if (fromImaginary != null && imaginary != null) {
                    imaginary[at] += fromImaginary[from + (int) sorted[j]];
                }
            }
        }
    }

    /** Computes the matrix of one block. It is called from several threads at once. */
    @FunctionalInterface
    public interface Filler {
        /** Adds the block's whole matrix, both triangles, to {@code out}, which starts as zeros. */
        void fill(int block, ElementMatrix out);
    }
}
