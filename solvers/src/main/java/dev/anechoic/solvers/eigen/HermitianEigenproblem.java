package dev.anechoic.solvers.eigen;

import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.internal.arpack.Arpack;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * K x = λ M x for Hermitian matrices that are positive semidefinite and share no null vector. The values rise, and the
 * vectors satisfy Xᴴ M X = I. Real matrices take Lanczos's method and give real vectors.
 */
public record HermitianEigenproblem(SparseMatrix stiffness, SparseMatrix mass) {
    private static final double ROUNDING = 1e-13;
    private static final double SHIFT_SHARE = 1e-6;
    private static final double NUDGE = 1e-5;
    private static final double HERMITIAN_TOLERANCE = 1e-12;
    private static final int RESTARTS = 300;

    /** The share of the stiffness, at the mesh's own frequencies, that gives weight to unknowns without mass. */
    private static final double SLIGHT = 1e-6;

    /** Whether both matrices are Hermitian, with no negative entry on their diagonals. */
    public boolean applies() {
        return isHermitian(stiffness) && isHermitian(mass);
    }

    /** The lowest pairs, zero and repeated ones included. There are fewer only if the problem has no more. */
    public Eigenpairs lowest(int count, SparseSolver solver) {
        // An unknown that has hardly any mass gives a huge ratio, but adds no more rounding than its stiffness does.
        double stiffest = Math.min(ratios().max().orElse(1), 1e3 * trace(stiffness) / trace(mass));
        // The shift is small beside the lowest eigenvalues, but must outweigh the rounding of the stiffest entries.
        double shift = Math.min(bound(), Math.max(SHIFT_SHARE * bound(), ROUNDING * stiffest));
        try {
            return near(-shift, count, solver);
        } catch (SolverException nearlySingular) {
            return near(-1e3 * shift, count, solver);
        }
    }

    /** The pairs nearest a shift. Inside the spectrum, those in a cluster that stalls the iteration are left out. */
    public Eigenpairs near(double shift, int count, SparseSolver solver) {
        long massive = IntStream.range(0, mass.size())
                .filter(row -> mass.get(row, row).getReal() > 0)
                .count();
        DenseMatrix basis = DominantSubspace.isSmall(mass.size(), count)
                ? allVectors()
                : massive <= 2L * Arpack.widthFor(count) ? responses(solver) : iterate(shift, count, solver);
        HermitianEigensystem small = projected(basis);
        double[] values = small.values();
        int[] places = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.abs(values[i] - shift)))
                .limit(count)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        if (shift < 0 && places.length < Math.min(count, massive) && !DominantSubspace.isSmall((int) massive, count)) {
            throw new SolverException(Text.format(
                    "Only %d of %d eigenvalues converged. Ask for more of them, or look nearer to them.",
                    places.length, count));
        }
        double largest = Arrays.stream(places)
                .mapToDouble(i -> Math.abs(values[i]))
                .max()
                .orElse(0);
        // An eigenvalue that rounding cannot tell from zero is judged on the scale of the mesh's own.
        double scale = largest > 1e-11 * bound() ? largest : bound();
        return PolynomialEigenproblem.linear(stiffness, mass)
                .checked(
                        Arrays.stream(places)
                                .mapToObj(i -> new Complex(values[i]))
                                .toList(),
                        basis.times(small.vectors().selectColumns(places)),
                        scale);
    }

    /** The least ratio of the diagonals, which the lowest eigenvalue cannot exceed. Ratios of zero are passed over. */
    public double bound() {
        return ratios().min().orElse(1);
    }

    /** The ratio of the diagonals that nine in ten exceed: the bound of the mesh, without a few soft attachments. */
    public double boundOfMost() {
        double[] rising = ratios().sorted().toArray();
        return rising.length == 0 ? 1 : rising[rising.length / 10];
    }

    private static double trace(SparseMatrix matrix) {
        return IntStream.range(0, matrix.size())
                        .mapToDouble(row -> matrix.get(row, row).norm())
                        .sum()
                + Double.MIN_NORMAL;
    }

    private DoubleStream ratios() {
        return IntStream.range(0, mass.size())
                .mapToDouble(row ->
                        stiffness.get(row, row).norm() / mass.get(row, row).norm())
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio));
    }

    private DenseMatrix iterate(double shift, int count, SparseSolver solver) {
        try (Factorisation factors = factorise(shift, solver)) {
            if (stiffness.isReal() && mass.isReal()) {
                // Lanczos's method cannot see motions without mass, such as a shell's drilling, and lets them
                // grow without bound. M + δK has the same eigenvectors, and is definite.
                SparseMatrix definite = SparseMatrix.sum(
                        List.of(Complex.ONE, new Complex(SLIGHT / Math.max(boundOfMost(), Math.abs(shift)))),
                        List.of(mass, stiffness));
                return polished(DominantSubspace.ofSymmetric(factors::solve, definite, count), shift, factors);
            }
            double slight = SLIGHT / bound();
            double[] weights = IntStream.range(0, mass.size())
                    .mapToDouble(row -> Math.sqrt(mass.get(row, row).norm()
                            + slight * stiffness.get(row, row).norm()))
                    .toArray();
            return DominantSubspace.of(
                            vector -> factors.solve(mass.times(vector.scaleRows(row -> 1 / weights[row])))
                                    .scaleRows(row -> weights[row]),
                            mass.size(),
                            count,
                            RESTARTS)
                    .scaleRows(row -> 1 / weights[row]);
        }
    }

    /** Zero eigenvalues dwarf the others in the iteration, and leave rounding errors there that one more step damps. */
    private DenseMatrix polished(DenseMatrix basis, double shift, Factorisation factors) {
        HermitianEigensystem small = projected(basis);
        double[] values = small.values();
        if (shift >= 0 || values.length == 0 || values[values.length - 1] - shift < 1e3 * (values[0] - shift)) {
            return basis;
        }
        return factors.solve(mass.times(basis.times(small.vectors())))
                .scaleColumns(j -> new Complex(values[j] - shift));
    }

    private Factorisation factorise(double shift, SparseSolver solver) {
        try {
            return solver.forManySolves().factorise(shifted(shift));
        } catch (SolverException onAnEigenvalue) {
            return solver.forManySolves().factorise(shifted(shift - NUDGE * Math.max(Math.abs(shift), bound())));
        }
    }

    private SparseMatrix shifted(double shift) {
        return SparseMatrix.sum(List.of(Complex.ONE, new Complex(-shift)), List.of(stiffness, mass));
    }

    /** The vectors of all the finite eigenvalues, from M x = θ (K + b M) x, which allows unknowns without mass. */
    private DenseMatrix allVectors() {
        HermitianEigensystem all =
                HermitianEigensystem.of(mass.toDense(), shifted(-bound()).toDense());
        double negligible = ROUNDING / bound();
        double[] values = all.values();
        return all.vectors()
                .selectColumns(IntStream.range(0, values.length)
                        .filter(i -> values[i] > negligible)
                        .toArray());
    }

    /** When few unknowns have mass, the responses to loads on those span every mode. */
    private DenseMatrix responses(SparseSolver solver) {
        int[] rows = IntStream.range(0, mass.size())
                .filter(row -> mass.get(row, row).getReal() > 0)
                .toArray();
        try (Factorisation factors = factorise(-bound(), solver)) {
            return factors.solve(
                    DenseMatrix.of(mass.size(), rows.length, (i, j) -> i == rows[j] ? Complex.ONE : Complex.ZERO));
        }
    }

    private HermitianEigensystem projected(DenseMatrix basis) {
        return HermitianEigensystem.of(
                basis.adjointTimes(stiffness.times(basis)).hermitianPart(),
                basis.adjointTimes(mass.times(basis)).hermitianPart());
    }

    private static boolean isHermitian(SparseMatrix matrix) {
        double[] roots = IntStream.range(0, matrix.size())
                .mapToDouble(row -> Math.sqrt(matrix.get(row, row).getReal()))
                .toArray();
        if (Arrays.stream(roots).anyMatch(Double::isNaN)) {
            return false;
        }
        if (matrix.isReal() && matrix.isSymmetric()) {
            return true;
        }
        AtomicBoolean hermitian = new AtomicBoolean(true);
        matrix.forEach((row, column, re, im) -> {
            if (hermitian.get()
                    && matrix.get(column, row).subtract(new Complex(re, -im)).norm()
                            > HERMITIAN_TOLERANCE * roots[row] * roots[column]) {
                hermitian.set(false);
            }
        });
        return hermitian.get();
    }
}
