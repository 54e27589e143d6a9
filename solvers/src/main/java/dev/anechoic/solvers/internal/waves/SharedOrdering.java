package dev.anechoic.solvers.internal.waves;

import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.sparse.SparseSolver;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;

/** A solver that keeps its last few orderings, for sweeps whose matrices share a pattern. It serves many solves. */
public final class SharedOrdering implements SparseSolver {
    private final SparseSolver solver;
    private final Deque<Map.Entry<SparsePattern, Plan>> recent = new ArrayDeque<>();

    public SharedOrdering(SparseSolver solver) {
        this.solver = solver.forManySolves();
    }

    @Override
    public synchronized Plan analyse(SparsePattern pattern) {
        for (Map.Entry<SparsePattern, Plan> entry : recent) {
            if (entry.getKey().equals(pattern)) {
                return entry.getValue();
            }
        }
        if (recent.size() == 3) {
            recent.removeLast();
        }
        Plan plan = solver.analyse(pattern);
        recent.addFirst(Map.entry(pattern, plan));
        return plan;
    }
}
