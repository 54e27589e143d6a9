package dev.anechoic.studies.analysis;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.sparse.SparseSolver;
import java.util.OptionalDouble;

/**
 * The size of a run.
 *
 * @param bytes the memory of the matrix and its factors
 * @param pointsPerWavelength the fewest of any region at the highest frequency, if there are waves to resolve
 */
public record Forecast(int unknowns, long bytes, OptionalDouble pointsPerWavelength) {
    /** Orders the problem's matrix to find the size of its factors, and warns if the mesh is too coarse. */
    public static Forecast of(Problem problem, SparseSolver solver) {
        SparsePattern pattern =
                problem.reduction().reduce(problem.operator().zeros()).pattern();
        // A complex entry and its column take 20 bytes, in the sum and again in its terms.
        long bytes = solver.analyse(pattern).bytes() + 40L * pattern.entryCount();
        return new Forecast(pattern.size(), bytes, Resolution.check(problem));
    }
}
