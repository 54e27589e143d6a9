package dev.anechoic.tests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.internal.nativelib.NativeLibraries;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.Mumps;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.sparse.Supernodal;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.tests.support.Tools;
import java.nio.file.Path;
import org.hipparchus.complex.Complex;

/** One 3D matrix: beside MUMPS, beside the fill of METIS, beside the rate of GEMM, and on one core. */
public final class SolverBenchmark implements Benchmark {
    private static final int RUNS = 3;

    @Override
    public void run(Figures figures, Path folder) {
        Problem problem = Spheres.shell(1.7, 0.205, 3)
                .exterior("outer", Aml.defaults().layers(1).order(3))
                .source(PlaneWave.along(1, 0, 0))
                .assemble(Band.at(10), new Log());
        SparseMatrix matrix = problem.matrix(new Complex(10));
        DenseMatrix loads =
                problem.excite(problem.cases().get(0), new Complex(10)).rightHandSide();
        SparseSolver own = Supernodal.defaults();
        double all = Figures.medianOf(RUNS, () -> solve(own, matrix, loads));
        int threads = Parallel.threads();
        SparseSolver.Plan plan = own.analyse(matrix.pattern());
        double factorising = Figures.medianOf(RUNS, () -> plan.factorise(matrix).close());
        Parallel.useThreads(1);
        double one = Figures.medianOf(RUNS, () -> solve(own, matrix, loads));
        Parallel.useThreads(threads);
        figures.atLeast(
                "Solver on " + threads + " cores over one",
                one / all,
                0.9 * threads,
                "%d unknowns: %.2f s against %.2f s",
                matrix.size(),
                all,
                one);
        double rate = 8e-9 * plan.multiplyAdds() / factorising;
        double limit = gemmRate();
        figures.atLeast(
                "Its share of the single-precision GEMM rate", rate / limit, 0.75, "%.0f of %.0f GFLOP/s", rate, limit);
        Tools.assume(Mumps.isInstalled(), "MUMPS is not installed");
        double mumps = Figures.medianOf(RUNS, () -> solve(Mumps.defaults(), matrix, loads));
        figures.atLeast(
                "Its speed over that of MUMPS",
                mumps / all,
                3,
                "%.2f s against %.1f s with the same ordering",
                all,
                mumps);
        long metis = Metis.factorEntries(matrix.toGeneral().pattern());
        figures.atMost(
                "Its fill over that of METIS",
                (double) plan.factorEntries() / metis,
                1.15,
                "%.1f million entries against %.1f",
                plan.factorEntries() / 1e6,
                metis / 1e6);
    }

    private static void solve(SparseSolver solver, SparseMatrix matrix, DenseMatrix loads) {
        try (Factorisation factors = solver.factorise(matrix)) {
            factors.solve(loads);
            assertThat(factors.residual()).isLessThan(1e-10);
        }
    }

    /** The rate of one large product of complex floats on each thread at once, in GFLOP/s. */
    private static double gemmRate() {
        int[] size = {2000};
        long bytes = 8L * size[0] * size[0];
        com.sun.jna.Function gemm = NativeLibraries.openBlas().getFunction("cgemm_");
        try (com.sun.jna.Memory store = new com.sun.jna.Memory((2 + Parallel.threads()) * bytes)) {
            store.setMemory(0, store.size(), (byte) 0x3f);
            double seconds = Figures.medianOf(
                    RUNS,
                    () -> Parallel.forEach(
                            Parallel.threads(),
                            thread -> gemm.invokeVoid(new Object[] {
                                "N",
                                "T",
                                size,
                                size,
                                size,
                                new float[] {1, 0},
                                store,
                                size,
                                store.share(bytes),
                                size,
                                new float[2],
                                store.share((2 + thread) * bytes),
                                size
                            })));
            return Parallel.threads() * 8e-9 * Math.pow(size[0], 3) / seconds;
        }
    }
}
