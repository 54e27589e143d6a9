package dev.anechoic.studies.random;

import dev.anechoic.fem.model.Excitation;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.eigen.HermitianEigenproblem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.spectrum.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The probes' responses as partial fractions Σ R / (σ - s) in σ = (-iω / ω₀)^(1/b), for a model whose derivatives in time
 * have orders with a common denominator b (Alotta, Di Paola, Failla and Pinnola).
 */
final class FractionalModes {
    private static final int LARGEST_DENOMINATOR = 12;
    // The trapezoidal rule along the cut, in the logarithm of the rate.
    private static final double CUT_START = -25;
    private static final double CUT_END = 12;
    private static final double CUT_STEP = 0.1;

    private final int root;
    private final double reference;
    private final List<Complex> poles;
    private final DenseMatrix residues;

    /** Projects the problem on its lowest undamped modes, and diagonalises the companion form. */
    FractionalModes(Problem problem, SparseSolver solver, List<Probe> probes, int count) {
        root = denominator(problem).orElseThrow();
        List<SparseMatrix> plain =
                Spectrum.polynomial(problem.with(problem.operator().where(Term::isPolynomial)), "random", "");
        Eigenpairs undamped = new HermitianEigenproblem(plain.get(0), plain.get(2)).lowest(count, solver);
        int n = undamped.size();
        if (n == 0) {
            throw new InputException("The model has no mode with mass. Check its sizes and its materials.");
        }
        reference = Math.sqrt(undamped.values().get(0).getReal());
        Require.that(
                "boundaries",
                reference > 1e-7 * Math.sqrt(undamped.values().get(n - 1).getReal()),
                "must hold the model, since a free one drifts without bound");
        DenseMatrix shapes = problem.reduction().expand(undamped.vectors());
        int size = 2 * root * n;
        DenseMatrix companion = new DenseMatrix(size, size);
        companion.setBlock(0, n, DenseMatrix.identity(size - n));
        for (Term term : problem.operator().where(each -> orderOf(each) < 2).terms()) {
            int column = n * (int) Math.round(root * orderOf(term));
            DenseMatrix projected = shapes.transposeTimes(
                            term.matrix(Complex.ZERO).times(shapes))
                    .times(Math.pow(reference, orderOf(term) - 2));
            companion.setBlock(
                    size - n, column, companion.block(size - n, column, n, n).minus(projected));
        }
        Eigensystem system = Eigensystem.of(companion);
        poles = system.values();
        DenseMatrix load = new DenseMatrix(size, 1);
        load.setBlock(
                size - n,
                0,
                undamped.vectors()
                        .transposeTimes(problem.excite(problem.cases().get(0), Complex.ZERO)
                                .rightHandSide())
                        .times(1 / (reference * reference)));
        DenseMatrix shares = Lu.ofNearlySingular(system.vectors()).solve(load);
        residues = DenseMatrix.of(
                        probes.size(),
                        n,
                        (i, k) -> probes.get(i).read(problem.vibration(Complex.ZERO, shapes.column(k))))
                .times(system.vectors().block(0, 0, n, size))
                .scaleColumns(j -> shares.get(j, 0));
        Require.that(
                "attachments",
                poles.stream().allMatch(pole -> Math.abs(pole.getArgument()) > Math.PI / (2 * root) * (1 + 1e-13)),
                "must damp every mode, or the variance is infinite");
    }

    /** Whether the model has this form, and is driven by real loads alone that are the same at rest and at some frequencies in Hz. */
    static boolean apply(Problem problem, List<Double> frequencies) {
        if (denominator(problem).isEmpty() || !problem.cases().get(0).waves().isEmpty()) {
            return false;
        }
        Excitation still;
        try {
            still = problem.excite(problem.cases().get(0), Complex.ZERO);
        } catch (InputException undefinedAtRest) {
            return false;
        }
        DenseMatrix load = still.rightHandSide();
        return load.norm() > 0
                && still.solution(new DenseMatrix(load.rows(), 1)).values().norm() == 0
                && frequencies.stream()
                        .map(frequency -> problem.excite(problem.cases().get(0), new Complex(2 * Math.PI * frequency))
                                .rightHandSide())
                        .allMatch(moving -> moving.conjugate().minus(load).norm() <= 1e-12 * moving.norm());
    }

    /** The b of a real symmetric model with constant terms, if it is 12 or less. */
    private static OptionalInt denominator(Problem problem) {
        List<Term> terms = problem.operator().terms();
        boolean plain = terms.stream()
                .allMatch(term -> !term.varies()
                        && term.isSymmetric()
                        && orderOf(term) <= 2
                        && term.matrix(Complex.ZERO).isReal());
        return IntStream.rangeClosed(1, plain ? LARGEST_DENOMINATOR : 0)
                .filter(b -> terms.stream()
                        .allMatch(term -> Math.abs(b * orderOf(term) - Math.rint(b * orderOf(term))) < 1e-9))
                .findFirst();
    }

    private static double orderOf(Term term) {
        return term.factor().exponent().orElse(Double.POSITIVE_INFINITY);
    }

    /** ∫ conj(H) Hᵀ dω over all real ω, term by term in closed form. */
    DenseMatrix covariance() {
        Complex turn = new Complex(0, -Math.PI / (2 * root)).exp();
        List<Complex> turned =
                poles.stream().map(pole -> pole.multiply(turn).negate()).toList();
        List<Complex> primitive = turned.stream()
                .map(z -> z.negate().pow(root - 1).multiply(z.log()))
                .toList();
        DenseMatrix kernel = DenseMatrix.of(poles.size(), poles.size(), (l, j) -> {
            Complex z = turned.get(j);
            Complex gap = z.subtract(turned.get(l).conjugate());
            return gap.norm() > 1e-8 * z.norm() || z.getReal() < 0
                    ? primitive.get(j).subtract(primitive.get(l).conjugate()).divide(gap)
                    : z.negate()
                            .pow(root - 1)
                            .multiply(z.log().multiply(root - 1).add(1))
                            .divide(z);
        });
        return residues.conjugate().times(kernel).times(residues.transpose()).times(2 * root * reference);
    }

    /** The response to a unit impulse: the poles on the principal sheet, and the integral along the cut. */
    double[][] impulse(double step, int steps) {
        List<Complex> rates = new ArrayList<>();
        List<DenseMatrix> amounts = new ArrayList<>();
        for (int j = 0; j < poles.size(); j++) {
            if (root == 1 || Math.abs(poles.get(j).getArgument()) < Math.PI / root) {
                rates.add(poles.get(j).pow(root));
                amounts.add(residues.column(j).times(poles.get(j).pow(root - 1).multiply(root)));
            }
        }
        for (double power = CUT_START; root > 1 && power < CUT_END; power += CUT_STEP) {
            Complex sigma = new Complex(power / root, Math.PI / root).exp();
            rates.add(new Complex(-Math.exp(power)));
            amounts.add(residues.times(DenseMatrix.of(
                            poles.size(),
                            1,
                            (j, k) -> sigma.subtract(poles.get(j)).reciprocal()))
                    .times(new Complex(0, CUT_STEP * Math.exp(power) / Math.PI)));
        }
        double[][] response = new double[residues.rows()][steps + 1];
        for (int n = 1; n <= steps; n++) {
            for (int j = 0; j < rates.size(); j++) {
                Complex factor =
                        rates.get(j).multiply(reference * n * step).exp().multiply(reference);
                for (int i = 0; i < response.length; i++) {
                    response[i][n] += amounts.get(j).get(i, 0).multiply(factor).getReal();
                }
            }
        }
        return response;
    }
}
