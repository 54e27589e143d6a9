package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.model.Excitation;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The probes' responses at any complex frequency, on one ordering of the unknowns. */
public final class Transfer {
    private final Problem problem;
    private final SparseSolver solver;
    private final List<Probe> probes;
    private SparseSolver.@Nullable Plan plan;
    private double residual;

    public Transfer(Problem problem, SparseSolver solver, List<Probe> probes) {
        this.problem = problem;
        this.solver = solver;
        this.probes = probes;
    }

    /** A column, with a row for each probe. */
    public DenseMatrix at(LoadCase loadCase, Complex omega) {
        SparseMatrix matrix = problem.matrix(omega);
        if (plan == null) {
            plan = solver.analyse(matrix.pattern());
        }
        try (Factorisation factors = plan.factorise(matrix)) {
            Excitation excitation = problem.excite(loadCase, omega);
            Solution solution = excitation.solution(factors.solve(excitation.rightHandSide()));
            residual = Math.max(residual, factors.residual());
            return DenseMatrix.of(probes.size(), 1, (i, j) -> probes.get(i).read(solution));
        } catch (SolverException e) {
            throw new SolverException(
                    Text.format("At %s Hz: %s", Text.number(omega.getReal() / (2 * Math.PI)), e.getMessage()), e);
        }
    }

    /** The largest relative residual so far. */
    public double residual() {
        return residual;
    }
}
