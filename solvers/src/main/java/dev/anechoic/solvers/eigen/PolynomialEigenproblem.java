package dev.anechoic.solvers.eigen;

import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.dense.Qr;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.SolverException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Σ λʲ Aⱼ x = 0 for any sparse matrices. Each step needs one solve of their own size, whatever the degree. */
public final class PolynomialEigenproblem {
    /** Separate eigenvalues need a few restarts; a cluster from an exterior may never converge. */
    private static final int RESTARTS = 20;

    private final List<SparseMatrix> coefficients;
    private final int size;
    private final int degree;

    private PolynomialEigenproblem(List<SparseMatrix> coefficients) {
        this.coefficients = List.copyOf(coefficients);
        size = coefficients.get(0).size();
        degree = coefficients.size() - 1;
    }

    /** Takes A₀, A₁ and so on. */
    public static PolynomialEigenproblem of(List<SparseMatrix> coefficients) {
        if (coefficients.size() < 2) {
            throw new IllegalArgumentException("An eigenproblem needs at least two matrices");
        }
        return new PolynomialEigenproblem(coefficients);
    }

    /** K x = λ M x. */
    public static PolynomialEigenproblem linear(SparseMatrix stiffness, SparseMatrix mass) {
        return of(List.of(stiffness, SparseMatrix.sum(List.of(Complex.MINUS_ONE), List.of(mass))));
    }

    /**
     * The eigenvalues nearest a shift, nearest first, repeated ones included. There are fewer if the problem has no more,
     * or if the rest lie in a cluster that stalls the iteration.
     *
     * @param scale the rough modulus of the eigenvalues sought, which balances the unknowns
     */
    public Eigenpairs near(Complex shift, double scale, int count, SparseSolver solver) {
        return search(
                shift,
                scale,
                count,
                solver,
                (operator, centre) -> DominantSubspace.isSmall(degree * size, count)
                        ? DenseMatrix.identity(degree * size)
                        : DominantSubspace.of(operator, degree * size, count, RESTARTS));
    }

    /** The same for as many as a test asks for. It is shown the nearest ones that have been found so far. */
    public Eigenpairs nearUntil(Complex shift, double scale, Predicate<List<Complex>> enough, SparseSolver solver) {
        return search(
                shift,
                scale,
                Integer.MAX_VALUE,
                solver,
                (operator, centre) -> DominantSubspace.isSmall(degree * size, 1)
                        ? DenseMatrix.identity(degree * size)
                        : DominantSubspace.until(
                                operator,
                                degree * size,
                                inverses -> enough.test(inverses.stream()
                                        .map(inverse -> centre.add(inverse.reciprocal()))
                                        .toList())));
    }

    /** @param finder gives a basis of the dominant subspace of the operator that is inverted about a centre */
    private Eigenpairs search(
            Complex shift,
            double scale,
            int count,
            SparseSolver solver,
            BiFunction<UnaryOperator<DenseMatrix>, Complex, DenseMatrix> finder) {
        double[] weights = weights(scale);
        Complex centre = shift;
        Factorisation factors;
        try {
            factors = solver.forManySolves().factorise(derivative(0, centre));
        } catch (SolverException onAnEigenvalue) {
            centre = shift.add(new Complex(0, 1e-5 * scale));
            factors = solver.forManySolves().factorise(derivative(0, centre));
        }
        try (Factorisation held = factors) {
            UnaryOperator<DenseMatrix> operator = inverted(held, centre, scale, weights);
            DenseMatrix basis = finder.apply(operator, centre);
            if (basis.columns() == 0) {
                return new Eigenpairs(List.of(), new DenseMatrix(size, 0), List.of());
            }
            basis = Qr.of(basis).q();
            Eigensystem small = Eigensystem.of(basis.adjointTimes(operator.apply(basis)));
            int last = basis.columns() - 1;
            double negligible = 1e-13 * small.values().get(last).norm();
            int[] places = IntStream.iterate(
                            last, i -> i >= 0 && small.values().get(i).norm() > negligible, i -> i - 1)
                    .limit(count)
                    .toArray();
            DenseMatrix vectors = basis.block(0, 0, size, basis.columns())
                    .times(small.vectors().selectColumns(places))
                    .scaleRows(row -> 1 / weights[row]);
            Complex origin = centre;
            return checked(
                    Arrays.stream(places)
                            .mapToObj(i -> origin.add(small.values().get(i).reciprocal()))
                            .toList(),
                    vectors,
                    scale);
        }
    }

    /** Some pairs with their residuals. An eigenvalue counts as no smaller than the scale, so that zeros are judged fairly. */
    public Eigenpairs checked(List<Complex> values, DenseMatrix vectors, double scale) {
        double[] weights = weights(scale);
        List<DenseMatrix> products = coefficients.stream()
                .map(matrix -> matrix.times(vectors).scaleRows(row -> 1 / weights[row]))
                .toList();
        List<Double> residuals = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            DenseMatrix sum = new DenseMatrix(size, 1);
            double terms = 0;
            Complex power = Complex.ONE;
            for (int j = 0; j <= degree; j++) {
                DenseMatrix term = products.get(j).column(i);
                sum.add(power, term);
                terms += Math.pow(Math.max(scale, values.get(i).norm()), j) * term.norm();
                power = power.multiply(values.get(i));
            }
            residuals.add(terms == 0 ? 0 : sum.norm() / terms);
        }
        return new Eigenpairs(values, vectors, residuals);
    }

    /** With P(σ + δ) = Σ δʲ Pⱼ, the operator whose eigenvalues are 1 / δ, on the blocks (δ / scale)ʲ W x. */
    private UnaryOperator<DenseMatrix> inverted(Factorisation factors, Complex shift, double scale, double[] weights) {
        List<SparseMatrix> taylor = IntStream.rangeClosed(1, degree)
                .mapToObj(order -> derivative(order, shift))
                .toList();
        return blocks -> {
            DenseMatrix load = new DenseMatrix(size, blocks.columns());
            DenseMatrix image = new DenseMatrix(degree * size, blocks.columns());
            for (int j = 0; j < degree; j++) {
                DenseMatrix block = blocks.block(j * size, 0, size, blocks.columns());
                load.add(
                        new Complex(-Math.pow(scale, j)),
                        taylor.get(j).times(block.scaleRows(row -> 1 / weights[row])));
                if (j + 1 < degree) {
                    image.setBlock((j + 1) * size, 0, block.times(1 / scale));
                }
            }
            image.setBlock(0, 0, factors.solve(load).scaleRows(row -> weights[row]));
            return image;
        };
    }

    /** The coefficient of δ to this power in P(at + δ). */
    private SparseMatrix derivative(int order, Complex at) {
        List<Complex> factors = new ArrayList<>(List.of(Complex.ONE));
        for (int j = order + 1; j <= degree; j++) {
            factors.add(factors.get(j - order - 1).multiply(at).multiply((double) j / (j - order)));
        }
        return SparseMatrix.sum(factors, coefficients.subList(order, degree + 1));
    }

    /** The root of each diagonal entry's size, which puts unknowns of any units on one footing. */
    private double[] weights(double scale) {
        return IntStream.range(0, size)
                .mapToDouble(row -> {
                    double sum = 0;
                    for (int j = 0; j <= degree; j++) {
                        sum += Math.pow(scale, j)
                                * coefficients.get(j).get(row, row).norm();
                    }
                    return sum > 0 ? Math.sqrt(sum) : 1;
                })
                .toArray();
    }
}
