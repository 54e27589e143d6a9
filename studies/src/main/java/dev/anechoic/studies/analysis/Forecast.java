package dev.anechoic.studies.analysis;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.Memory;
import dev.anechoic.studies.internal.examination.Examination;
import dev.anechoic.studies.internal.scaling.ScaledSystem;
import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;

/**
 * The size of a run.
 *
 * @param bytes the memory of the matrix and its factors
 * @param pointsPerWavelength the fewest of any region at the highest frequency, if there are waves to resolve
 */
public record Forecast(int unknowns, long bytes, OptionalDouble pointsPerWavelength) {
    /**
     * Orders the problem's matrix to find the size of its factors, and warns if the mesh is too coarse. If they would fit, it
     * computes the matrix too, to refuse what a run would.
     */
    public static Forecast of(Problem problem, SparseSolver solver) {
        Complex omega = new Complex(problem.band().highest());
        SparsePattern pattern = ScaledSystem.symmetric(problem, problem.reduction(), omega, Term::zeros)
                .map(ScaledSystem::matrix)
                .orElseGet(() -> problem.reduction()
                        .reduce(problem.operator().approximation().zeros()))
                .pattern();
        Forecast forecast =
                new Forecast(pattern.size(), bytesOf(solver.analyse(pattern), pattern), Resolution.check(problem));
        if (forecast.bytes <= Memory.available()) {
            Examination.rehearse(problem);
        }
        return forecast;
    }

    /** The memory of a matrix and its factors. A complex entry takes 20 bytes, in the sum and again in its terms. */
    public static long bytesOf(SparseSolver.Plan plan, SparsePattern pattern) {
        return plan.bytes() + 40L * pattern.entryCount();
    }
}
