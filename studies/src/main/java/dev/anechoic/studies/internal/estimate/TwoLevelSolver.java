package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.internal.algebra.SchurComplement;
import dev.anechoic.solvers.iterative.GaussSeidel;
import dev.anechoic.solvers.iterative.Gmres;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.internal.scaling.ColumnScales;
import dev.anechoic.studies.internal.scaling.ScaledSystem;
import dev.anechoic.studies.internal.system.FrequencySystem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Solves a variant of a problem roughly, with the problem's own factors as the coarse level. Gauss-Seidel sweeps find
 * the detail within cells. What they would not settle is factorised: the exteriors' own unknowns, shells and flat cells.
 */
final class TwoLevelSolver implements AutoCloseable {
    /** The iteration stops when what it would still add is this share of what it added first. */
    private static final double SETTLED = 0.04;

    private static final int MOST_ITERATIONS = 40;

    /** A cell is flat if its longest edge is so many times its shortest. */
    private static final double FLAT = 6;

    private final NodalTransfer transfer;
    private final FrequencySystem.Factorised coarse;

    private final SchurComplement condensed;

    /** The variant's unknowns that are iterated on, among all of them. */
    private final int[] kept;

    private final int[] free;
    private final ColumnScales scaling;
    private final int size;
    private final boolean smooths;

    /** @param smooths whether the variant has higher orders */
    TwoLevelSolver(
            Problem variant,
            ScaledSystem system,
            Complex omega,
            NodalTransfer transfer,
            FrequencySystem.Factorised coarse,
            SparseSolver solver,
            boolean smooths) {
        this.transfer = transfer;
        this.coarse = coarse;
        this.smooths = smooths;
        Reduction reduction = variant.reduction(omega);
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
        condensed = new SchurComplement(system.matrix(), reduction.freeAmong(stubborn), solver);
        free = reduction.freeUnknowns();
        scaling = system.scales();
        kept = Arrays.stream(condensed.kept()).map(index -> free[index]).toArray();
    }

    /**
     * The free unknowns, from a solution of the problem itself.
     *
     * @throws SolverException if the iteration does not settle
     */
    DenseMatrix solve(DenseMatrix loads, Solution start) {
        DenseMatrix guess = condensed.balanced(prolonged(start.values()), loads);
        DenseMatrix residual = loads.selectRows(condensed.kept()).minus(condensed.forces(guess));
        DenseMatrix first = correction(residual);
        DenseMatrix next = correction(residual.minus(condensed.times(first)));
        double wanted = SETTLED * first.norm() / (next.norm() + Double.MIN_NORMAL);
        DenseMatrix rest = wanted >= 1
                ? next
                : new Gmres(wanted, MOST_ITERATIONS)
                        .solve(vector -> correction(condensed.times(vector)), next, (count, left) -> {});
        return scaling.toUnknowns(guess.plus(condensed.extended(first.plus(rest))));
    }

    /** One cycle. The coarse level comes after the sweeps, so that what is left has no effect on smooth outputs to first order. */
    private DenseMatrix correction(DenseMatrix residual) {
        DenseMatrix change =
                smooths ? GaussSeidel.symmetric(condensed.keptBlock(), residual) : new DenseMatrix(kept.length, 1);
        DenseMatrix left = smooths ? residual.minus(condensed.times(change)) : residual;
        DenseMatrix forces = transfer.transposeTimes(left.spread(kept, size));
        return change.plus(prolonged(coarse.roughDeflection(forces)));
    }

    /** The scaled unknowns that are iterated on, from all those of the problem itself. */
    private DenseMatrix prolonged(DenseMatrix values) {
        return scaling.fromUnknowns(transfer.times(values).selectRows(free)).selectRows(condensed.kept());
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
        condensed.close();
    }
}
