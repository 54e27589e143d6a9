package dev.anechoic.solvers.internal.algebra;

import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.eigen.HermitianEigenproblem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The lowest modes of a real K x = λ M x with K positive. A large problem takes Lanczos's method in blocks, on the factors that are already there: a block of solves
 * costs little more than one, and asking for more modes carries on from the vectors so far.
 */
public final class BlockLanczos {
    private static final int BLOCK = 12;
    private static final int LARGE = 2000;
    private static final double RESIDUAL = 1e-6;

    private final HermitianEigenproblem problem;
    private final SparseSolver solver;
    private final SparseBlock stiffness;
    private final SparseBlock mass;
    private final Factorisation factors;
    /** Blocks of vectors V with Vᵀ K V = I. */
    private final List<TallMatrix> blocks = new ArrayList<>();
    /** Vᵀ M V. */
    private DenseMatrix projected = new DenseMatrix(0, 0);

    private boolean inBlocks;
    private Modes known;

    /** The problem's matrices are given again as blocks, with the factors of its stiffness. */
    public BlockLanczos(
            HermitianEigenproblem problem,
            SparseBlock stiffness,
            SparseBlock mass,
            Factorisation factors,
            SparseSolver solver) {
        this.problem = problem;
        this.stiffness = stiffness;
        this.mass = mass;
        this.factors = factors;
        this.solver = solver;
        inBlocks = problem.mass().size() >= LARGE;
        known = new Modes(new double[0], new TallMatrix(problem.mass().size(), 0));
    }

    /** So many modes, or a few more if the last is repeated, or all that there are. */
    public Modes lowest(int count) {
        int wanted = Math.min(count + 3, problem.mass().size());
        if (known.values.length < wanted) {
            Modes found = inBlocks ? byBlocks(wanted) : null;
            inBlocks = found != null;
            known = found != null ? found : oneByOne(wanted);
        }
        int kept = wholeClusters(known.values, count);
        return new Modes(
                Arrays.copyOf(known.values, kept),
                known.shapes.times(DenseMatrix.identity(known.values.length).block(0, 0, known.values.length, kept)));
    }

    /** A count of some rising eigenvalues, raised so that it does not part a repeated one. */
    public static int wholeClusters(double[] values, int count) {
        int kept = Math.min(count, values.length);
        while (kept > 0 && kept < values.length && values[kept] - values[kept - 1] < 1e-7 * values[values.length - 1]) {
            kept++;
        }
        return kept;
    }

    private Modes oneByOne(int count) {
        Eigenpairs pairs = problem.lowest(count, solver);
        return new Modes(
                pairs.values().stream().mapToDouble(Complex::getReal).toArray(), TallMatrix.of(pairs.vectors()));
    }

    /** None if the vectors run out, converge slowly, or find a cluster that may be wider than a block. */
    private @Nullable Modes byBlocks(int count) {
        while (projected.rows()
                        < Math.min(6 * count + 20 * BLOCK, problem.mass().size() / 2)
                && extend()) {
            int size = projected.rows() - BLOCK;
            if (size < 2 * count) {
                continue;
            }
            HermitianEigensystem ritz =
                    HermitianEigensystem.of(projected.block(0, 0, size, size).times(-1));
            double[] values = ritz.values();
            DenseMatrix vectors = ritz.vectors().block(0, 0, size, count);
            DenseMatrix residuals = projected.block(size, 0, BLOCK, size).times(vectors);
            if (IntStream.range(0, count).allMatch(j -> residuals.column(j).norm() < -RESIDUAL * values[j])) {
                return IntStream.rangeClosed(BLOCK, count).anyMatch(j -> values[j - 1] / values[j - BLOCK] > 0.999)
                        ? null
                        : modesOf(vectors);
            }
        }
        return null;
    }

    private Modes modesOf(DenseMatrix vectors) {
        TallMatrix shapes = new TallMatrix(problem.mass().size(), vectors.columns());
        for (int block = 0; block < vectors.rows() / BLOCK; block++) {
            shapes.addProduct(blocks.get(block), vectors.block(block * BLOCK, 0, BLOCK, vectors.columns()));
        }
        HermitianEigensystem pairs = HermitianEigensystem.of(
                shapes.transposeTimes(stiffness.times(shapes)).hermitianPart(),
                shapes.transposeTimes(mass.times(shapes)).hermitianPart());
        return new Modes(pairs.values(), shapes.times(pairs.vectors()));
    }

    /** Adds the block K⁻¹ M V for the last one V, and returns whether it held anything new. */
    private boolean extend() {
        SplittableRandom random = new SplittableRandom(1);
        TallMatrix next = mass.times(
                        blocks.isEmpty()
                                ? TallMatrix.of(DenseMatrix.of(
                                        problem.mass().size(), BLOCK, (i, j) -> new Complex(random.nextDouble(-1, 1))))
                                : blocks.get(blocks.size() - 1))
                .solve(factors);
        // The first pass has its products already, and by the recurrence only two blocks take part in it.
        for (int block = Math.max(0, blocks.size() - 2); block < blocks.size(); block++) {
            next.addProduct(
                    blocks.get(block),
                    projected
                            .block(block * BLOCK, projected.rows() - BLOCK, BLOCK, BLOCK)
                            .times(-1));
        }
        TallMatrix forces = stiffness.times(next);
        blocks.forEach(
                block -> next.addProduct(block, block.transposeTimes(forces).times(-1)));
        HermitianEigensystem gram = HermitianEigensystem.of(
                next.transposeTimes(stiffness.times(next)).hermitianPart());
        double[] lengths = gram.values();
        if (!(lengths[0] > 1e-8 * lengths[BLOCK - 1]) || lengths[0] < 1e-20 * Math.pow(projected.norm(), 2)) {
            return false;
        }
        TallMatrix unit = next.times(gram.vectors().scaleColumns(j -> new Complex(1 / Math.sqrt(lengths[j]))));
        blocks.add(unit);
        int size = projected.rows();
        DenseMatrix grown = new DenseMatrix(size + BLOCK, size + BLOCK);
        grown.setBlock(0, 0, projected);
        TallMatrix inertia = mass.times(unit);
        grown.setBlock(size, size, unit.transposeTimes(inertia).hermitianPart());
        if (size > 0) {
            DenseMatrix beside = blocks.get(blocks.size() - 2).transposeTimes(inertia);
            grown.setBlock(size - BLOCK, size, beside);
            grown.setBlock(size, size - BLOCK, beside.transpose());
        }
        projected = grown;
        return true;
    }

    /** Rising values of ω², with shapes of unit mass. */
    public record Modes(double[] values, TallMatrix shapes) {}
}
