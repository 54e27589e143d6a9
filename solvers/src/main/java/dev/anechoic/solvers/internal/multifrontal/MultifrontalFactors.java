package dev.anechoic.solvers.internal.multifrontal;

import dev.anechoic.solvers.internal.refinement.Factors;
import dev.anechoic.solvers.internal.refinement.ScaledMatrix;
import dev.anechoic.solvers.internal.refinement.SingularMatrixException;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Eliminates the fronts of a tree, and keeps the panels that result. */
final class MultifrontalFactors implements Factors {
    /** Solves are shared out as for so many threads, however many there are, so that their rounding is always the same. */
    private static final int SOLVING_THREADS = 2;

    /** A solve with fewer entries is over before another thread could join it. */
    private static final long WORTH_SHARING = 500_000;

    private final AssemblyTree tree;
    private final Arena arena;
    private final List<List<Panel>> panels;
    private final List<@Nullable Front> waiting;
    private final Schedule solving;

    MultifrontalFactors(SymbolicAnalysis analysis, ScaledMatrix matrix, Arena arena) {
        this.tree = analysis.tree;
        this.arena = arena;
        panels = new ArrayList<>(Collections.nCopies(tree.frontCount(), List.of()));
        waiting = new ArrayList<>(Collections.nCopies(tree.frontCount(), null));
        solving = new Schedule(tree, tree.factorEntries() < WORTH_SHARING ? 1 : SOLVING_THREADS);
        Schedule schedule = new Schedule(tree, Parallel.threads());
        if (schedule.threads > 1) {
            Parallel.forEach(schedule.subtrees.size(), () -> {
                FrontAssembler own = new FrontAssembler(tree, analysis.runs, matrix, arena);
                return i -> eliminateSubtree(schedule.subtrees.get(i), own);
            });
        }
        FrontAssembler assembler = new FrontAssembler(tree, analysis.runs, matrix, arena);
        if (schedule.threads == 1) {
            schedule.subtrees.forEach(root -> eliminateSubtree(root, assembler));
        }
        schedule.top.forEach(front -> eliminate(front, assembler));
    }

    private void eliminateSubtree(int root, FrontAssembler assembler) {
        for (int front = tree.subtreeStarts[root]; front <= root; front++) {
            eliminate(front, assembler);
        }
    }

    private void eliminate(int number, FrontAssembler assembler) {
        List<Front> children = new ArrayList<>();
        for (int child : tree.children[number]) {
            children.add(Objects.requireNonNull(waiting.set(child, null)));
        }
        Front front = assembler.assemble(number, children);
        panels.set(number, front.eliminate());
        if (tree.parents[number] < 0 && !front.strips.isEmpty()) {
            throw new SingularMatrixException();
        }
        waiting.set(number, front);
    }

    @Override
    public boolean maybeSingular() {
        for (int front = 0; front < panels.size(); front++) {
            // A null vector spread over n unknowns leaves a column of about n rounding errors.
            int unknowns = tree.firsts[front + 1] - tree.firsts[tree.subtreeStarts[front]];
            for (Panel panel : panels.get(front)) {
                if (!(panel.smallestColumn > arena.arithmetic.epsilon() * (1000 + 4.0 * unknowns))) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public int negativePivots() {
        return panels.stream()
                .flatMap(List::stream)
                .mapToInt(panel -> panel.negativePivots)
                .sum();
    }

    @Override
    public void solve(DenseMatrix vectors) {
        // Real factors need not work on imaginary parts that are all zero.
        int parts = arena.arithmetic.parts == 1 && vectors.isReal() ? 1 : 2;
        int width = parts * vectors.columns();
        double[] byRows = new double[width * vectors.rows()];
        transfer(vectors, byRows, parts, true);
        int tallest = tallest();
        Supplier<Substitution> fresh = () -> new Substitution(arena.arithmetic, byRows, width, tallest);
        try (Substitution substitution = fresh.get()) {
            if (solving.threads == 1) {
                forward(substitution, 0, panels.size() - 1);
                backward(substitution, 0, panels.size() - 1);
            } else {
                forwardInSubtrees(fresh, byRows, width);
                solving.top.forEach(front -> forward(substitution, front, front));
                for (int i = solving.top.size() - 1; i >= 0; i--) {
                    backward(substitution, solving.top.get(i), solving.top.get(i));
                }
                backwardInSubtrees(fresh);
            }
        }
        transfer(vectors, byRows, parts, false);
    }

    private int tallest() {
        int tallest = 1;
        for (List<Panel> ofFront : panels) {
            tallest = ofFront.isEmpty() ? tallest : Math.max(tallest, ofFront.get(0).slots.length);
        }
        return tallest;
    }

    /** Subtrees meet only in the borders of their roots. */
    private void forwardInSubtrees(Supplier<Substitution> fresh, double[] byRows, int width) {
        List<double[]> owed = Parallel.map(solving.subtrees.size(), i -> {
            int root = solving.subtrees.get(i);
            try (Substitution own = fresh.get()) {
                double[] sums = own.deferring(tree.borders[root]);
                forward(own, tree.subtreeStarts[root], root);
                return sums;
            }
        });
        for (int i = 0; i < owed.size(); i++) {
            int[] border = tree.borders[solving.subtrees.get(i)];
            double[] sums = owed.get(i);
            for (int at = 0; at < sums.length; at++) {
                byRows[width * border[at / width] + at % width] += sums[at];
            }
        }
    }

    private void backwardInSubtrees(Supplier<Substitution> fresh) {
        Parallel.forEach(solving.subtrees.size(), i -> {
            int root = solving.subtrees.get(i);
            try (Substitution own = fresh.get()) {
                backward(own, tree.subtreeStarts[root], root);
            }
        });
    }

    private void forward(Substitution substitution, int first, int last) {
        panels.subList(first, last + 1).forEach(ofFront -> ofFront.forEach(substitution::forward));
    }

    private void backward(Substitution substitution, int first, int last) {
        for (int front = last; front >= first; front--) {
            for (int i = panels.get(front).size() - 1; i >= 0; i--) {
                substitution.backward(panels.get(front).get(i));
            }
        }
    }

    private void transfer(DenseMatrix vectors, double[] byRows, int parts, boolean inwards) {
        double[] byColumns = vectors.data();
        int size = vectors.rows();
        int columns = vectors.columns();
        for (int i = 0; i < size; i++) {
            for (int column = 0; column < columns; column++) {
                int outer = 2 * (column * size + i);
                int inner = parts * (tree.position[i] * columns + column);
                if (inwards) {
                    byRows[inner + parts - 1] = byColumns[outer + parts - 1];
                    byRows[inner] = byColumns[outer];
                } else {
                    byColumns[outer + parts - 1] = byRows[inner + parts - 1];
                    byColumns[outer] = byRows[inner];
                }
            }
        }
    }

    @Override
    public void close() {
        arena.close();
    }
}
