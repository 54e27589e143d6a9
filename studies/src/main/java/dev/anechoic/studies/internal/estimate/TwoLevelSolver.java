package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.iterative.GaussSeidel;
import dev.anechoic.solvers.iterative.Gmres;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.internal.system.FrequencySystem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Solves a variant of a problem roughly, with the problem's own factors as the coarse level. Gauss-Seidel sweeps find
 * the detail within cells. What they would not settle is factorised: the exteriors' own unknowns, shells and flat cells.
 */
final class TwoLevelSolver implements AutoCloseable {
    /** The iteration stops when what it would still add is this share of what it added first. */
    private static final double SETTLED = 0.02;

    private static final int MOST_ITERATIONS = 40;

    /** A cell is flat if its longest edge is so many times its shortest. */
    private static final double FLAT = 6;

    private final NodalTransfer transfer;
    private final FrequencySystem.Factorised coarse;

    private final int[] free;
    private final int size;
    private final SparseMatrix matrix;
    private final boolean smooths;
    private final int[] exact;
    private final @Nullable Factorisation exactFactors;

    /** @param smooths whether the variant has higher orders */
    TwoLevelSolver(
            Problem variant,
            SparseMatrix matrix,
            Complex omega,
            NodalTransfer transfer,
            FrequencySystem.Factorised coarse,
            SparseSolver solver,
            boolean smooths) {
        this.transfer = transfer;
        this.coarse = coarse;
        this.matrix = matrix;
        this.smooths = smooths;
        Reduction reduction = variant.reduction(omega);
        free = reduction.freeUnknowns();
        size = variant.unknowns().count();
        BitSet stubborn = new BitSet();
        IntStream.range(0, size).filter(unknown -> !transfer.reaches(unknown)).forEach(stubborn::set);
        for (Region region : smooths ? variant.layout().regions() : List.<Region>of()) {
            int[] cells = region.cells();
            for (int i = 0; i < cells.length; i++) {
                if (!(region.physics() instanceof Continuum)
                        || isFlat(variant.space().mesh(), cells[i])) {
                    Arrays.stream(variant.unknowns()
                                    .of(
                                            region.physics()
                                                    .fields(variant.space().ambient()),
                                            region.elements().get(i)))
                            .forEach(stubborn::set);
                }
            }
        }
        exact = reduction.freeAmong(stubborn).stream().toArray();
        exactFactors = exact.length == 0 ? null : solver.factorise(matrix.select(exact));
    }

    /**
     * The free unknowns, from a solution of the problem itself.
     *
     * @throws SolverException if the iteration does not settle
     */
    DenseMatrix solve(DenseMatrix loads, Solution start) {
        DenseMatrix answer = transfer.times(start.values()).selectRows(free);
        settleExact(loads, answer);
        DenseMatrix first = correction(loads.minus(matrix.times(answer)));
        answer.add(Complex.ONE, first);
        DenseMatrix next = correction(loads.minus(matrix.times(answer)));
        double wanted = SETTLED * first.norm() / (next.norm() + Double.MIN_NORMAL);
        return answer.plus(
                wanted >= 1
                        ? next
                        : new Gmres(wanted, MOST_ITERATIONS)
                                .solve(vector -> correction(matrix.times(vector)), next, (count, residual) -> {}));
    }

    /** One cycle. The coarse level comes after the sweeps, so that what is left has no effect on smooth outputs to first order. */
    private DenseMatrix correction(DenseMatrix residual) {
        DenseMatrix change = smooths ? GaussSeidel.symmetric(matrix, residual) : new DenseMatrix(free.length, 1);
        settleExact(residual, change);
        DenseMatrix left = residual.minus(matrix.times(change)).spread(free, size);
        change.add(
                Complex.ONE,
                transfer.times(coarse.deflection(transfer.transposeTimes(left))).selectRows(free));
        settleExact(residual, change);
        return change;
    }

    private void settleExact(DenseMatrix loads, DenseMatrix answer) {
        if (exactFactors != null) {
            answer.add(
                    exact,
                    new int[] {0},
                    exactFactors.solveRoughly(loads.minus(matrix.times(answer)).selectRows(exact)));
        }
    }

    private static boolean isFlat(Mesh mesh, int cell) {
        DoubleSummaryStatistics lengths = IntStream.range(0, mesh.shape(cell).edgeCount())
                .mapToObj(mesh.shape(cell)::edge)
                .mapToDouble(ends ->
                        Vectors.distance(mesh.node(mesh.node(cell, ends[0])), mesh.node(mesh.node(cell, ends[1]))))
                .summaryStatistics();
        return lengths.getMax() > FLAT * lengths.getMin();
    }

    @Override
    public void close() {
        if (exactFactors != null) {
            exactFactors.close();
        }
    }
}
