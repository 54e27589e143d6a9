package dev.anechoic.studies.internal.system;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.AppliedTerm;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.iterative.Gmres;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.SolverException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * R = Z - S at one frequency, where S has the sparse approximations of the terms that can only be applied. Z x = b is
 * solved as x = S⁻¹ (b + y), with y + R S⁻¹ y = -R S⁻¹ b. Since y lives on the rows of those terms alone, the iteration's
 * vectors are short and all in one unit, however large and mixed the model.
 */
final class AppliedRemainder {
    private static final int STEPS_PER_PROGRESS_LINE = 50;

    private final Problem problem;
    private final Complex omega;
    private final Reduction reduction;
    private final boolean transposed;
    private final List<Term> terms;
    private final SparseMatrix approximation;
    private final int[] rows;
    private final AppliedTerm.Convergence convergence;

    AppliedRemainder(Problem problem, Complex omega, Reduction reduction, boolean transposed) {
        this.problem = problem;
        this.omega = omega;
        this.reduction = reduction;
        this.transposed = transposed;
        Operator applied = problem.operator().where(term -> term.applied().isPresent());
        terms = applied.terms();
        SparseMatrix sparse = applied.approximation().at(omega);
        approximation = transposed ? sparse.transpose() : sparse;
        List<AppliedTerm> parts =
                terms.stream().flatMap(term -> term.applied().stream()).toList();
        // Marks of unequal size, which no constraint's weights will cancel.
        DenseMatrix marks = new DenseMatrix(applied.size(), 1);
        parts.forEach(
                part -> Arrays.stream(part.rows(transposed)).forEach(row -> marks.set(row, 0, 1, Math.sqrt(row))));
        DenseMatrix reached = reduction.reduce(marks);
        rows = IntStream.range(0, reached.rows())
                .filter(row -> !reached.get(row, 0).isZero())
                .toArray();
        convergence = parts.stream()
                .map(AppliedTerm::convergence)
                .min(Comparator.comparingDouble(AppliedTerm.Convergence::tolerance))
                .orElseThrow();
    }

    /** R x. The transpose of Tᴴ R T is Tᵀ Rᵀ times the conjugate of T. */
    DenseMatrix times(DenseMatrix free) {
        UnaryOperator<DenseMatrix> conjugated = transposed ? DenseMatrix::conjugate : UnaryOperator.identity();
        DenseMatrix all = conjugated.apply(reduction.expand(conjugated.apply(free)));
        DenseMatrix product = approximation.times(all).times(-1);
        for (Term term : terms) {
            product.add(Complex.ONE, transposed ? term.transposeTimes(omega, all) : term.times(omega, all));
        }
        return conjugated.apply(reduction.reduce(conjugated.apply(product)));
    }

    /**
     * Z⁻¹ b.
     *
     * @param inverse S⁻¹
     * @param reached is told the relative residual at which the iteration stopped
     */
    DenseMatrix solve(DenseMatrix loads, UnaryOperator<DenseMatrix> inverse, DoubleConsumer reached) {
        int size = loads.rows();
        double[] last = {0};
        try {
            DenseMatrix correction = new Gmres(convergence.tolerance(), convergence.mostIterations())
                    .solve(
                            y -> y.plus(
                                    times(inverse.apply(y.spread(rows, size))).selectRows(rows)),
                            times(inverse.apply(loads)).selectRows(rows).times(-1),
                            (step, residual) -> {
                                last[0] = residual;
                                problem.log().resolve("solver.iterations", step);
                                if (step % STEPS_PER_PROGRESS_LINE == 0) {
                                    problem.log().progress("Iteration %d: the residual is %.1e.", step, residual);
                                }
                            });
            reached.accept(last[0]);
            return inverse.apply(loads.plus(correction.spread(rows, size)));
        } catch (SolverException e) {
            throw new SolverException(e.getMessage() + " " + convergence.advice(), e);
        }
    }
}
