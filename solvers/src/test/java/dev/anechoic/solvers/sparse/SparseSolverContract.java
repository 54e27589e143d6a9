package dev.anechoic.solvers.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every sparse solver must do. A solver's test extends this class. */
abstract class SparseSolverContract {
    private static final Complex LOSSY = new Complex(1.3, 0.05);

    abstract SparseSolver solver();

    /** Solves for known vectors, and checks the residual and the error. */
    void assertSolves(SparseMatrix matrix, int columns) {
        DenseMatrix exact = TestMatrices.randomVectors(matrix.size(), columns);
        DenseMatrix loads = TestMatrices.product(matrix, exact);
        DenseMatrix kept = loads.copy();
        try (Factorisation factors = solver().factorise(matrix)) {
            DenseMatrix found = factors.solve(loads);
            assertThat(TestMatrices.product(matrix, found).minus(loads).norm())
                    .isLessThanOrEqualTo(1e-10 * loads.norm());
            assertThat(found.minus(exact).norm()).isLessThanOrEqualTo(1e-6 * exact.norm());
            assertThat(factors.residual()).isLessThanOrEqualTo(1e-10);
            assertThat(loads.minus(kept).norm()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"true,true", "true,false", "false,true", "false,false"})
    void solvesIndefiniteSystemsWithWeakOrEmptyDiagonals(boolean symmetric, boolean complex) {
        for (double diagonal : new double[] {1, 1e-9, 0}) {
            assertSolves(TestMatrices.randomGrid(2, 2, symmetric, complex, diagonal), 1);
            assertSolves(TestMatrices.randomGrid(30, 1, symmetric, complex, diagonal), 1);
            assertSolves(TestMatrices.randomGrid(20, 5, symmetric, complex, diagonal), 3);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 70})
    void solvesManyRightHandSides(int columns) {
        assertSolves(TestMatrices.laplacian(12, LOSSY, false), columns);
    }

    @Test
    void solvesLargeSystemsOfEachKind() {
        assertSolves(TestMatrices.laplacian(30, LOSSY, false), 1);
        assertSolves(TestMatrices.laplacian(30, new Complex(0.3), false), 2);
        assertSolves(TestMatrices.randomGrid(16, 24, false, true, 1), 9);
        assertSolves(TestMatrices.randomGrid(40, 6, true, true, 0), 1);
        assertSolves(TestMatrices.randomGrid(40, 6, false, false, 0), 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 1000})
    void solvesDiagonalSystems(int size) {
        SparseBuilder builder = SparseMatrix.builder(size, true);
        IntStream.range(0, size).forEach(i -> builder.add(i, i, i + 1, -1));
        assertSolves(builder.build(), 2);
    }

    @Test
    void solvesACyclicPermutation() {
        SparseBuilder builder = SparseMatrix.builder(700, false);
        IntStream.range(0, 700).forEach(i -> builder.add(i, (i + 1) % 700, 1 + i, 0));
        assertSolves(builder.build(), 1);
    }

    @Test
    void solvesSeparatePartsTiedByMultipliersAndADenseRow() {
        SparseMatrix part = TestMatrices.laplacian(9, Complex.ZERO, true);
        int n = part.size();
        SparseBuilder builder = SparseMatrix.builder(2 * n + 82, true);
        part.forEach((i, j, re, im) -> builder.add(i, j, re, im).add(n + i, n + j, 1e6 * re, im));
        IntStream.range(0, 81).forEach(i -> builder.add(i, 2 * n + i, 1e3, 0).add(n + i, 2 * n + i, -1e3, 0));
        IntStream.range(0, 2 * n).forEach(i -> builder.add(i, 2 * n + 81, 1e3, 0));
        assertSolves(builder.build(), 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void isIndifferentToTheUnitsOfTheUnknowns(boolean symmetric) {
        SparseMatrix plain = TestMatrices.randomGrid(14, 3, symmetric, true, 1);
        double[] units = {1e-6, 1, 3e5};
        SparseBuilder builder = SparseMatrix.builder(plain.size(), symmetric);
        plain.forEach((i, j, re, im) -> builder.add(i, j, new Complex(re, im).multiply(units[i % 3] * units[j % 3])));
        DenseMatrix exact = TestMatrices.randomVectors(plain.size(), 1);
        DenseMatrix loads = TestMatrices.product(plain, exact);
        try (Factorisation factors = solver().factorise(builder.build())) {
            DenseMatrix found = factors.solve(
                    DenseMatrix.of(plain.size(), 1, (i, j) -> loads.get(i, 0).multiply(units[i % 3])));
            DenseMatrix unscaled =
                    DenseMatrix.of(plain.size(), 1, (i, j) -> found.get(i, 0).multiply(units[i % 3]));
            assertThat(unscaled.minus(exact).norm()).isLessThan(1e-8 * exact.norm());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-200, 1e200})
    void solvesLoadsOfAnySize(double size) {
        SparseMatrix matrix = SparseMatrix.builder(2, true).add(0, 1, 4, 0).build();
        try (Factorisation factors = solver().factorise(matrix)) {
            DenseMatrix found = factors.solve(DenseMatrix.identity(2).times(size));
            assertThat(found.real(1, 0)).isCloseTo(size / 4, within(1e-14 * size));
        }
    }

    @Test
    void solvesBesideAResonance() {
        int n = 30;
        double gap = 1e-11;
        SparseMatrix matrix = TestMatrices.laplacian(n, new Complex(TestMatrices.eigenvalues(n)[0] - gap), false);
        DenseMatrix mode = DenseMatrix.of(
                matrix.size(),
                1,
                (i, j) -> new Complex(Math.sin(Math.PI * (i % n + 1) / (n + 1))
                        * Math.sin(Math.PI * (i / n % n + 1) / (n + 1))
                        * Math.sin(Math.PI * (i / (n * n) + 1) / (n + 1))));
        try (Factorisation factors = solver().factorise(matrix)) {
            assertThat(factors.solve(mode).times(gap).minus(mode).norm()).isLessThan(1e-3 * mode.norm());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 30})
    void refusesASingularMatrix(int n) {
        SparseMatrix matrix = TestMatrices.laplacian(n, Complex.ZERO, true);
        assertThatThrownBy(() -> solver().factorise(matrix))
                .isInstanceOf(SolverException.class)
                .hasMessageContaining("singular");
        assertThatThrownBy(() -> solver().factorise(matrix.toGeneral())).hasMessageContaining("singular");
    }

    @Test
    void refusesEmptyRowsAndNumbersThatAreNotFinite() {
        SparseBuilder builder = SparseMatrix.builder(2, true).add(0, 0, 1, 0);
        assertThatThrownBy(() -> solver().factorise(builder.build())).hasMessageContaining("singular");
        try (Factorisation factors = solver().factorise(builder.add(1, 1, 1, 0).build())) {
            assertThatThrownBy(() -> factors.solve(DenseMatrix.identity(2).times(Double.NaN)))
                    .isInstanceOf(SolverException.class)
                    .hasMessageContaining("finite");
            assertThatThrownBy(() -> factors.solve(new DenseMatrix(3, 1))).isInstanceOf(IllegalArgumentException.class);
        }
        assertThatThrownBy(() ->
                        solver().factorise(builder.add(0, 1, 0, Double.NaN).build()))
                .isInstanceOf(SolverException.class)
                .hasMessageContaining("finite");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0.7, 5.999, 9.1})
    void countsNegativeEigenvalues(double shift) {
        int below = (int) Arrays.stream(TestMatrices.eigenvalues(12))
                .filter(value -> value < shift)
                .count();
        try (Factorisation real = solver().factorise(TestMatrices.laplacian(12, new Complex(shift), false));
                Factorisation complex = solver().factorise(TestMatrices.laplacian(3, LOSSY, false))) {
            assertThat(real.negativeEigenvalues()).hasValue(below);
            assertThat(complex.negativeEigenvalues()).isEmpty();
        }
    }

    @Test
    void sharesOnePlanAndOneFactorisationBetweenThreads() {
        SparseMatrix first = TestMatrices.laplacian(10, LOSSY, false);
        SparseSolver.Plan plan = solver().analyse(first.pattern());
        DenseMatrix exact = TestMatrices.randomVectors(first.size(), 1);
        try (Factorisation shared = plan.factorise(first)) {
            IntStream.range(0, 16).parallel().forEach(i -> {
                SparseMatrix matrix = TestMatrices.laplacian(10, new Complex(0.1 * i, 0.1 * (i % 2)), false);
                try (Factorisation own = plan.factorise(matrix)) {
                    assertThat(own.solve(matrix.times(exact)).minus(exact).norm())
                            .isLessThan(1e-7);
                    assertThat(shared.solve(first.times(exact)).minus(exact).norm())
                            .isLessThan(1e-7);
                }
            });
        }
        assertThatThrownBy(() -> plan.factorise(first.toGeneral())).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void refusesUseAfterClosing() {
        Factorisation factors = solver().factorise(TestMatrices.laplacian(2, LOSSY, false));
        factors.close();
        factors.close();
        assertThatThrownBy(() -> factors.solve(new DenseMatrix(8, 1))).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void refusesWhatWillNotFitInMemory() {
        SparseMatrix matrix = TestMatrices.laplacian(14, LOSSY, false);
        SparseSolver.Plan plan = solver().analyse(matrix.pattern());
        assertThat(plan.factorEntries()).isGreaterThan(matrix.pattern().entryCount());
        assertThat(plan.multiplyAdds()).isGreaterThan(plan.factorEntries());
        System.setProperty("anechoic.memory", Long.toString(plan.bytes() / 2));
        try {
            assertThatThrownBy(() -> plan.factorise(matrix))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("GB of memory");
        } finally {
            System.clearProperty("anechoic.memory");
        }
    }
}
