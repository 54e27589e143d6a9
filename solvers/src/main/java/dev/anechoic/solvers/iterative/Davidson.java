package dev.anechoic.solvers.iterative;

import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.eigen.HermitianEigenproblem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.SolverException;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The lowest pairs of K x = λ M x for real symmetric matrices, where M can only be applied, and a sparse matrix A
 * resembles it. It starts from the pairs of K and A, and widens its basis by the residuals, each solved for with K + σ A.
 * So M is applied to few vectors, and to many at a time.
 */
public final class Davidson {
    /** The error of an eigenvalue, relative to itself plus the shift, at which its pair is settled. */
    private static final double SETTLED = 1e-7;

    private static final int MOST_ROUNDS = 60;
    /** More pairs than are wanted are improved too, so that one that starts too high can still come down. */
    private static final int GUARDS = 6;
    /** σ, as a share of the highest of the first eigenvalues. */
    private static final double SHIFT = 0.05;
    /** Directions whose squared length falls below this when the basis is taken out are dropped. */
    private static final double INDEPENDENT = 1e-10;

    private final SparseMatrix stiffness;
    private final SparseMatrix resembling;
    private final UnaryOperator<DenseMatrix> mass;

    public Davidson(SparseMatrix stiffness, SparseMatrix resembling, UnaryOperator<DenseMatrix> mass) {
        this.stiffness = stiffness;
        this.resembling = resembling;
        this.mass = mass;
    }

    /**
     * The pairs by rising value, with Xᵀ M X = I.
     *
     * @throws SolverException if they do not converge
     */
    public Eigenpairs lowest(int count, SparseSolver solver) {
        Eigenpairs start = new HermitianEigenproblem(stiffness, resembling).lowest(count + GUARDS, solver);
        int width = start.size();
        int wanted = Math.min(count, width);
        double shift = SHIFT * start.values().get(width - 1).getReal();
        SparseMatrix shifted =
                SparseMatrix.sum(List.of(Complex.ONE, new Complex(shift)), List.of(stiffness, resembling));
        DenseMatrix basis = new DenseMatrix(stiffness.size(), 0);
        DenseMatrix forces = basis;
        DenseMatrix momenta = basis;
        DenseMatrix fresh = start.vectors();
        try (Factorisation factors = solver.forManySolves().factorise(shifted)) {
            for (int round = 0; round < MOST_ROUNDS && fresh.columns() > 0; round++) {
                fresh = orthonormal(fresh, basis, shifted);
                basis = basis.beside(fresh);
                forces = forces.beside(stiffness.times(fresh));
                momenta = momenta.beside(mass.apply(fresh));
                DenseMatrix shapes = ritzVectors(basis, forces, momenta, shift, width);
                DenseMatrix vectors = basis.times(shapes);
                DenseMatrix elastic = forces.times(shapes);
                DenseMatrix inertial = momenta.times(shapes);
                double[] values = diagonal(vectors, elastic);
                DenseMatrix residuals = elastic.minus(inertial.scaleColumns(j -> new Complex(values[j])));
                DenseMatrix steps = factors.solve(residuals);
                double[] errors = diagonal(steps, residuals);
                int[] open = IntStream.range(0, width)
                        .filter(j -> errors[j] > SETTLED * (values[j] + shift))
                        .toArray();
                if (open.length == 0 || open[0] >= wanted) {
                    return new Eigenpairs(
                            Arrays.stream(values, 0, wanted)
                                    .mapToObj(Complex::new)
                                    .toList(),
                            vectors.block(0, 0, vectors.rows(), wanted),
                            IntStream.range(0, wanted)
                                    .mapToObj(j -> Math.abs(errors[j]) / (values[j] + shift))
                                    .toList());
                }
                fresh = steps.selectColumns(open);
            }
        }
        throw new SolverException("The eigenvalues did not converge. Ask for more of them, or refine the mesh.");
    }

    /** From M x = θ (K + σ M) x, whose second matrix is definite even where some motions have no mass. */
    private static DenseMatrix ritzVectors(
            DenseMatrix basis, DenseMatrix forces, DenseMatrix momenta, double shift, int count) {
        DenseMatrix inertia = basis.transposeTimes(momenta).hermitianPart();
        HermitianEigensystem small = HermitianEigensystem.of(
                inertia, basis.transposeTimes(forces).hermitianPart().plus(inertia.times(shift)));
        int last = basis.columns() - 1;
        return small.vectors()
                .selectColumns(IntStream.range(0, count).map(j -> last - j).toArray())
                .scaleColumns(j -> new Complex(1 / Math.sqrt(small.values()[last - j])));
    }

    /** What is new in some vectors, made orthonormal in a definite matrix as the basis is. */
    private static DenseMatrix orthonormal(DenseMatrix vectors, DenseMatrix basis, SparseMatrix metric) {
        DenseMatrix weighted = metric.times(vectors);
        double[] squares = diagonal(vectors, weighted);
        DenseMatrix rest = (basis.columns() == 0 ? vectors : vectors.minus(basis.times(basis.transposeTimes(weighted))))
                .scaleColumns(j -> new Complex(1 / Math.sqrt(squares[j])));
        HermitianEigensystem gram =
                HermitianEigensystem.of(rest.transposeTimes(metric.times(rest)).hermitianPart());
        int[] kept = IntStream.range(0, rest.columns())
                .filter(j -> gram.values()[j] > INDEPENDENT)
                .toArray();
        return rest.times(gram.vectors()
                .selectColumns(kept)
                .scaleColumns(j -> new Complex(1 / Math.sqrt(gram.values()[kept[j]]))));
    }

    private static double[] diagonal(DenseMatrix left, DenseMatrix right) {
        return IntStream.range(0, left.columns())
                .mapToDouble(j -> left.column(j).transposeTimes(right.column(j)).real(0, 0))
                .toArray();
    }
}
