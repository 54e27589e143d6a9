package dev.anechoic.studies.internal.sweep;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.dense.Qr;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.internal.system.OrthonormalBasis;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * An orthonormal basis V, in which each frequency takes the combination with the least residual. The residual is
 * minimised in a sketch, so after the basis is built no frequency costs anything that grows with the model.
 */
final class ReducedModel {
    private static final double CUT_OFF = 1e-12;

    private final List<Term> terms;
    private final List<SparseMatrix> matrices;
    private final Sketch sketch;
    private final OrthonormalBasis span;
    private List<DenseMatrix> sketched;

    /** The problem's terms must all be constant. */
    ReducedModel(Problem problem, Sketch sketch) {
        this.sketch = sketch;
        terms = problem.operator().terms();
        matrices = terms.stream()
                .map(term -> problem.reduction().reduce(term.matrix(Complex.ZERO)))
                .toList();
        span = new OrthonormalBasis(problem.reduction().freeCount());
        sketched = Collections.nCopies(terms.size(), sketch.of(span.basis()));
    }

    int size() {
        return span.size();
    }

    /** Adds what is new in some vectors. */
    void extend(DenseMatrix vectors) {
        DenseMatrix added = span.extend(vectors, CUT_OFF);
        sketched = Parallel.map(
                matrices.size(),
                j -> sketched.get(j).beside(sketch.of(matrices.get(j).times(added))));
    }

    /** The best combination for each column of some sketched loads. */
    Fit fit(Complex omega, DenseMatrix loads) {
        DenseMatrix images = new DenseMatrix(loads.rows(), size());
        for (int j = 0; j < terms.size(); j++) {
            images.add(terms.get(j).factor().at(omega), sketched.get(j));
        }
        Qr factors = Qr.of(images);
        DenseMatrix weights = Lu.ofNearlySingular(factors.r()).solve(factors.q().adjointTimes(loads));
        DenseMatrix left = loads.minus(images.times(weights));
        double residual = IntStream.range(0, loads.columns())
                .mapToDouble(column ->
                        left.column(column).norm() / (loads.column(column).norm() + Double.MIN_NORMAL))
                .max()
                .orElseThrow();
        return new Fit(weights, residual);
    }

    DenseMatrix expand(DenseMatrix weights) {
        return span.basis().times(weights);
    }

    /** Z(ω) times some vectors of free unknowns. */
    DenseMatrix times(Complex omega, DenseMatrix vectors) {
        List<DenseMatrix> parts =
                Parallel.map(matrices.size(), j -> matrices.get(j).times(vectors));
        DenseMatrix sum = new DenseMatrix(vectors.rows(), vectors.columns());
        for (int j = 0; j < parts.size(); j++) {
            sum.add(terms.get(j).factor().at(omega), parts.get(j));
        }
        return sum;
    }

    /** The weights of the basis for each load case, and the largest relative residual. */
    record Fit(DenseMatrix weights, double residual) {}
}
