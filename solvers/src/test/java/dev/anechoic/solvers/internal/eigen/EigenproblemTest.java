package dev.anechoic.solvers.internal.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.eigen.HermitianEigenproblem;
import dev.anechoic.solvers.eigen.PolynomialEigenproblem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.sparse.Supernodal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sparse eigenproblems whose spectra are known in closed form. */
class EigenproblemTest {
    private static final SparseSolver SOLVER = Supernodal.defaults();

    /** Unconnected rings of unit springs, each closed with a phase. */
    private static SparseMatrix rings(int copies, int length, double phase) {
        SparseBuilder builder = SparseMatrix.builder(copies * length, phase == 0);
        for (int i = 0; i < copies * length; i++) {
            boolean closes = (i + 1) % length == 0;
            int next = closes ? i + 1 - length : i + 1;
            Complex link = new Complex(0, closes ? phase : 0).exp().negate();
            builder.add(i, i, 2, 0).add(i, next, link).add(next, i, link.conjugate());
        }
        return builder.build();
    }

    private static SparseMatrix diagonal(int size, IntToDoubleFunction entry) {
        SparseBuilder builder = SparseMatrix.builder(size, true);
        IntStream.range(0, size).forEach(i -> builder.add(i, i, entry.applyAsDouble(i), 0));
        return builder.build();
    }

    private static double[] spectrum(int copies, int length, double phase) {
        return IntStream.range(0, copies * length)
                .mapToDouble(i -> 2 - 2 * Math.cos((2 * Math.PI * i + phase) / length))
                .sorted()
                .toArray();
    }

    /** The first root lies on a point of the first circle, whose radius is 0.58 of the box's diagonal. */
    @Test
    void aContourThroughARootIsWidened() {
        Complex onTheCircle = new Complex(0, Math.PI / 32)
                .exp()
                .multiply(0.58 * Math.hypot(2, 2))
                .add(10);
        List<Complex> roots = List.of(onTheCircle, new Complex(10.5, -0.2), new Complex(10.5, -0.2), new Complex(30));
        MatrixFunction function = omega -> {
            SparseBuilder builder = SparseMatrix.builder(2 * roots.size(), true);
            for (int i = 0; i < roots.size(); i++) {
                // The determinant of [ω + 1, 1; 1, 1 / (root + 1)] vanishes at the root.
                builder.add(2 * i, 2 * i, omega.add(1))
                        .add(2 * i, 2 * i + 1, Complex.ONE)
                        .add(2 * i + 1, 2 * i, Complex.ONE)
                        .add(2 * i + 1, 2 * i + 1, roots.get(i).add(1).reciprocal());
            }
            return builder.build();
        };
        Eigenpairs pairs = new ContourEigenproblem(function, SOLVER).within(new Complex(9, -1), new Complex(11, 1));
        assertThat(pairs.values())
                .hasSize(2)
                .allMatch(value -> value.subtract(roots.get(1)).norm() < 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"5, 80, 0", "5, 80, 0.7", "2, 12, 0", "2, 12, 0.7"})
    void findsEveryCopyOfARepeatedEigenvalue(int copies, int length, double phase) {
        HermitianEigenproblem problem =
                new HermitianEigenproblem(rings(copies, length, phase), diagonal(copies * length, i -> 1));
        assertThat(problem.applies()).isTrue();
        Eigenpairs pairs = problem.lowest(17, SOLVER);
        assertThat(pairs.values().stream().mapToDouble(Complex::getReal).toArray())
                .containsExactly(Arrays.copyOf(spectrum(copies, length, phase), 17), within(1e-11));
        assertThat(pairs.residuals()).allMatch(residual -> residual < 1e-7);
        assertThat(pairs.vectors()
                        .adjointTimes(pairs.vectors())
                        .minus(DenseMatrix.identity(17))
                        .norm())
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource({"2", "50"})
    void unknownsWithoutMassAddNoEigenvalues(int step) {
        Eigenpairs pairs = new HermitianEigenproblem(rings(1, 300, 0), diagonal(300, i -> i % step == 0 ? 1 : 0))
                .lowest(5, SOLVER);
        for (int i = 0; i < 5; i++) {
            assertThat(pairs.values().get(i).getReal()).isCloseTo(spectrum(1, 300 / step, 0)[i] / step, within(1e-11));
        }
    }

    @Test
    void aShiftMayBeAnEigenvalue() {
        Eigenpairs pairs = new HermitianEigenproblem(diagonal(300, i -> i), diagonal(300, i -> 1)).near(40, 3, SOLVER);
        assertThat(pairs.values().stream().mapToDouble(Complex::getReal).toArray())
                .containsExactly(new double[] {39, 40, 41}, within(1e-9));
    }

    @Test
    void solvesAQuadraticProblemWithRepeatedRoots() {
        Complex shift = new Complex(-0.05, 0.6);
        Eigenpairs pairs = PolynomialEigenproblem.of(
                        List.of(rings(2, 90, 0), diagonal(180, i -> 0.1), diagonal(180, i -> 1)))
                .near(shift, 1, 8, SOLVER);
        List<Complex> exact = Arrays.stream(spectrum(2, 90, 0))
                .mapToObj(value -> new Complex(0.0025 - value).sqrt().subtract(0.05))
                .sorted(Comparator.comparingDouble(root -> root.subtract(shift).norm()))
                .toList();
        for (int i = 0; i < 8; i++) {
            assertThat(pairs.values().get(i).subtract(exact.get(i)).norm()).isLessThan(1e-10);
        }
        assertThat(pairs.residuals()).hasSize(8).allMatch(residual -> residual < 1e-9);
    }
}
