package dev.anechoic.solvers.sparse;

import dev.anechoic.solvers.matrix.SparsePattern;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;

/** A solver that keeps its last few orderings, for sweeps whose matrices share a pattern.  */
final class SharedOrdering implements SparseSolver {
    private static final int KEPT = 3;

    private final SparseSolver solver;
    private final Deque<Map.Entry<SparsePattern, Plan>> recent = new ArrayDeque<>();

    SharedOrdering(SparseSolver solver) {
        this.solver = solver;
    }

    @Override
    public synchronized Plan analyse(SparsePattern pattern) {
        for (Map.Entry<SparsePattern, Plan> entry : recent) {
            if (entry.getKey().equals(pattern)) {
                return entry.getValue();
            }
        }
        if (recent.size() == KEPT) {
            recent.removeLast();
        }
        Plan plan = solver.analyse(pattern);
        recent.addFirst(Map.entry(pattern, plan));
        return plan;
    }
}
