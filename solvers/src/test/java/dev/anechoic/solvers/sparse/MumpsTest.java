package dev.anechoic.solvers.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.nio.file.Path;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MumpsTest extends SparseSolverContract {
    @BeforeEach
    void requireMumps() {
        boolean required = System.getenv("ANECHOIC_REQUIRE_TOOLS") != null;
        Assumptions.assumeTrue(required || Mumps.isInstalled(), "MUMPS is not installed");
    }

    @Override
    SparseSolver solver() {
        return Mumps.defaults();
    }

    @Test
    void keepsFactorsOnDiskAndRemovesThem(@TempDir Path scratch) {
        SparseMatrix matrix = TestMatrices.laplacian(24, new Complex(1.3, 0.05), false);
        Mumps onDisk = Mumps.defaults().onDisk(scratch);
        assertThat(onDisk.analyse(matrix.pattern()).bytes())
                .isLessThan(solver().analyse(matrix.pattern()).bytes());
        try (Factorisation first = onDisk.factorise(matrix);
                Factorisation second = onDisk.factorise(matrix.toGeneral())) {
            assertThat(scratch).isNotEmptyDirectory();
            assertRecovers(matrix, first);
            assertRecovers(matrix, second);
        }
        assertThat(scratch).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"1e-8,true", "0.5,false"})
    void compressesOnlyWhileRefinementConverges(double tolerance, boolean staysCompressed) {
        SparseMatrix matrix = TestMatrices.laplacian(30, new Complex(0.3, 0.05), false);
        try (Factorisation factors = Mumps.defaults().compressed(tolerance).factorise(matrix)) {
            assertRecovers(matrix, factors);
            assertThat(((RefinedFactors) factors).isSingle()).isEqualTo(staysCompressed);
        }
    }

    @ParameterizedTest
    @EnumSource
    void takesEachOrdering(Mumps.Ordering ordering) {
        SparseMatrix matrix = TestMatrices.laplacian(8, new Complex(1.3, 0.05), false);
        try (Factorisation factors = Mumps.defaults().ordering(ordering).factorise(matrix)) {
            assertRecovers(matrix, factors);
        }
    }

    private static void assertRecovers(SparseMatrix matrix, Factorisation factors) {
        DenseMatrix exact = TestMatrices.randomVectors(matrix.size(), 2);
        assertThat(factors.solve(TestMatrices.product(matrix, exact))
                        .minus(exact)
                        .norm())
                .isLessThan(1e-7 * exact.norm());
    }
}
