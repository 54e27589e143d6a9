package dev.anechoic.solvers.internal.multifrontal;

import dev.anechoic.solvers.internal.refinement.Factors;
import dev.anechoic.solvers.internal.refinement.ScaledMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.support.Parallel;

/** All that the multifrontal method can work out from a pattern alone. */
public final class SymbolicAnalysis {
    final AssemblyTree tree;
    final EntryRuns runs;
    private final long peakEntries;

    public SymbolicAnalysis(SparsePattern pattern) {
        tree = new AssemblyTree(pattern);
        runs = new EntryRuns(pattern, tree);
        peakEntries = peak(new Schedule(tree, Parallel.threads()));
    }

    public AssemblyTree tree() {
        return tree;
    }

    /** The native memory that a factorisation needs at its peak, if no pivot is delayed. */
    public long bytes(Arithmetic arithmetic) {
        return peakEntries * arithmetic.bytes;
    }

    public Factors factorise(ScaledMatrix matrix, boolean single) {
        Arithmetic arithmetic = Arithmetic.of(matrix.original().isReal(), single);
        Arena arena = new Arena(arithmetic, bytes(arithmetic));
        try {
            return new MultifrontalFactors(this, matrix, arena);
        } catch (RuntimeException | Error e) {
            arena.close();
            throw e;
        }
    }

    /** Plays the schedule through, counting the entries held. */
    private long peak(Schedule schedule) {
        long[] held = new long[2];
        for (int root : schedule.subtrees) {
            for (int front = tree.subtreeStarts[root]; front <= root; front++) {
                visit(front, held);
            }
        }
        // Every thread may be at the peak of a subtree at once.
        held[1] += (held[1] - held[0]) * (schedule.threads - 1);
        for (int front : schedule.top) {
            visit(front, held);
        }
        return held[1] + held[1] / 32;
    }

    /** Updates the entries held now, and the most held so far. */
    private void visit(int front, long[] held) {
        int pivots = tree.pivots(front);
        int size = pivots + tree.borders[front].length;
        held[0] += entries(pivots, size, size) + updateEntries(front);
        long work = 2L * size * (pivots / Strip.count(pivots, size) + 1);
        held[1] = Math.max(held[1], held[0] + work);
        for (int child : tree.children[front]) {
            held[0] -= updateEntries(child);
        }
    }

    private long updateEntries(int front) {
        int border = tree.borders[front].length;
        return entries(border, border, border + tree.pivots(front));
    }

    private long entries(int columns, int rows, int frontSize) {
        int count = Strip.count(columns, frontSize);
        long entries = 0;
        for (int i = 0; i < count; i++) {
            int start = Strip.boundary(i, count, columns);
            entries += (long) (rows - start) * (Strip.boundary(i + 1, count, columns) - start) + 8;
        }
        return tree.symmetric ? entries : 2 * entries;
    }
}
