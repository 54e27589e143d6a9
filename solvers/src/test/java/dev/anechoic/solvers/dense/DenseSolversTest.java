package dev.anechoic.solvers.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.SolverException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseSolversTest {
    private static DenseMatrix random(int rows, int columns) {
        Random random = new Random(31L * rows + columns);
        return DenseMatrix.of(rows, columns, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
    }

    private static DenseMatrix real(int rows, double... byRows) {
        int columns = byRows.length / rows;
        return DenseMatrix.of(rows, columns, (i, j) -> new Complex(byRows[i * columns + j]));
    }

    private static void assertClose(DenseMatrix actual, DenseMatrix expected) {
        assertThat(actual.minus(expected).norm()).isLessThan(1e-12 * expected.norm());
    }

    @Test
    void luSolvesAndGivesTheDeterminantInMixedUnits() {
        DenseMatrix a = random(30, 30);
        assertClose(a.times(Lu.of(a).inverse()), DenseMatrix.identity(30));
        Lu mixed = Lu.of(real(2, 1e20, 2, 3, 4e-20));
        assertThat(mixed.logDeterminant().exp().add(2).norm()).isLessThan(1e-13);
        assertThat(Lu.of(real(2, 1, 1, 1, 1 + 1e-8)).reciprocalCondition()).isCloseTo(0.25e-8, withinPercentage(1));
    }

    @Test
    void singularUndefinedAndMisshapenInputIsRefused() {
        assertThatThrownBy(() -> Lu.of(real(3, 1, 2, 3, 4, 5, 6, 7, 8, 9))).hasMessageContaining("singular");
        assertThatThrownBy(() -> Svd.of(real(1, Double.NaN))).isInstanceOf(SolverException.class);
        assertThatThrownBy(() -> Eigensystem.of(random(3, 3), random(2, 2)))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Inertia.of(random(3, 3))).hasMessageContaining("Hermitian");
        assertThatThrownBy(() -> HermitianEigensystem.of(real(1, 1), real(1, -1)))
                .hasMessageContaining("positive definite");
    }

    @Test
    void emptyMatricesAreAllowed() {
        DenseMatrix none = new DenseMatrix(0, 0);
        assertThat(Lu.of(none).solve(new DenseMatrix(0, 2)).columns()).isEqualTo(2);
        assertThat(Eigensystem.of(none, none).values()).isEmpty();
        assertThat(HermitianEigensystem.of(none, none).values()).isEmpty();
        assertThat(HermitianEigensystem.of(none).values()).isEmpty();
        assertThat(LeastSquares.solve(new DenseMatrix(0, 3), new DenseMatrix(0, 1), 0)
                        .norm())
                .isZero();
    }

    @Test
    void leastSquaresGivesTheShortestSolution() {
        assertClose(LeastSquares.solve(real(3, 1, 1, 1, 1, 1, 1), real(3, 1, 2, 3), 1e-12), real(2, 1, 1));
        DenseMatrix wide = random(4, 9);
        assertClose(wide.times(LeastSquares.solve(wide, random(4, 2), 1e-12)), random(4, 2));
    }

    @Test
    void qrAndSvdFindTheRank() {
        DenseMatrix a = random(20, 3).times(random(3, 7));
        Qr qr = Qr.of(a);
        assertClose(qr.q().times(qr.r()), a);
        DenseMatrix basis = Qr.orthonormalBasis(a, 1e-10);
        assertClose(basis.adjointTimes(basis), DenseMatrix.identity(3));
        assertClose(basis.times(basis.adjointTimes(a)), a);
        assertThat(Svd.of(a).rank(1e-10)).isEqualTo(3);
        assertThat(Svd.of(real(2, 3, 0, 4, 5)).values())
                .containsExactly(new double[] {Math.sqrt(45), Math.sqrt(5)}, within(1e-14));
    }

    @Test
    void generalEigenpairsSatisfyTheirEquation() {
        DenseMatrix a = random(12, 12);
        Eigensystem system = Eigensystem.of(a);
        for (int j = 0; j < 12; j++) {
            assertClose(
                    a.times(system.vectors().column(j)),
                    system.vectors().column(j).times(system.values().get(j)));
        }
    }

    @Test
    void aBadlyScaledQuadraticWithAMasslessUnknownHasOneInfiniteEigenvalue() {
        // Mixes 1e-6 (λ² + 1e12) = 0 with λ + 3e6 = 0.
        DenseMatrix left = real(2, 1e9, 2e9, -1, 1);
        DenseMatrix right = real(2, 1, 1e-7, 2, -3e-7);
        List<DenseMatrix> terms = Stream.of(real(2, 1e6, 0, 0, 3e6), real(2, 0, 0, 0, 1), real(2, 1e-6, 0, 0, 0))
                .map(term -> left.times(term).times(right))
                .toList();
        Eigensystem system = Eigensystem.ofPolynomial(terms);
        assertThat(system.values().get(3).isInfinite()).isTrue();
        assertThat(system.finite().values()).hasSize(3);
        assertThat(Math.abs(system.values().get(0).getImaginary())).isCloseTo(1e6, within(1e-6));
        assertThat(system.values().get(2).add(3e6).norm()).isLessThan(1e-6);
        assertThat(right.times(system.vectors().column(2)).get(0, 0).norm()).isLessThan(1e-19);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void aRingWithAPhaseHasCosineEigenvalues(double phase) {
        int n = 9;
        Complex link = new Complex(0, phase).exp();
        DenseMatrix a = DenseMatrix.of(
                n, n, (i, j) -> (i + 1) % n == j ? link : (j + 1) % n == i ? link.conjugate() : Complex.ZERO);
        DenseMatrix b = DenseMatrix.identity(n).times(2);
        double[] exact = IntStream.range(0, n)
                .mapToDouble(k -> Math.cos(phase + 2 * Math.PI * k / n))
                .sorted()
                .toArray();
        assertThat(HermitianEigensystem.of(a, b).values()).containsExactly(exact, within(1e-14));
        assertThat(HermitianEigensystem.of(a.times(0.5)).values()).containsExactly(exact, within(1e-14));
        HermitianEigensystem lowest = HermitianEigensystem.lowest(a, b, 3);
        assertThat(lowest.values()).containsExactly(Arrays.copyOf(exact, 3), within(1e-14));
        assertClose(lowest.vectors().adjointTimes(b.times(lowest.vectors())), DenseMatrix.identity(3));
        int negative = (int) Arrays.stream(exact).filter(value -> value < 0).count();
        assertThat(Inertia.of(a)).isEqualTo(new Inertia(negative, 0, n - negative));
    }
}
