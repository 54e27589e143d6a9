package dev.anechoic.studies.internal.spectrum;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.eigen.ContourEigenproblem;
import dev.anechoic.solvers.eigen.CountedEigenproblem;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.eigen.MatrixFunction;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The free vibrations of an operator of any form: counted if it conserves energy, and otherwise found on contours. */
public final class Transcendental implements MatrixFunction {
    /** The lowest modes are sought down to about this ratio of -Im ω to Re ω. */
    private static final double DEEPEST = 0.45;

    private static final double STEP = 1.6;

    private final Problem problem;
    private final SparseSolver solver;

    public Transcendental(Problem problem, SparseSolver solver) {
        this.problem = problem;
        this.solver = solver;
        if (problem.reduction().freeCount() == 0) {
            throw new InputException(
                    "Every unknown is fixed, so nothing can vibrate. Refine the mesh or remove supports.");
        }
    }

    /** Whether a problem is beyond the eigen-solvers for polynomials, or is a series in ω² whose complex roots mean nothing. */
    public static boolean areNeeded(Problem problem) {
        List<Term> terms = problem.operator().terms();
        return problem.operator().firstNonPolynomial().isPresent()
                || terms.stream()
                        .anyMatch(term -> term.origin().kind() == Origin.Kind.REGION
                                && term.factor().power().orElse(0) >= 4);
    }

    /** Refuses a term that ignores the imaginary part of the frequency, as a table does: it has no complex roots to find. */
    public static void requireAnalytic(Problem problem) {
        Complex given = Objects.requireNonNullElse(problem.band().reference(), Complex.ZERO);
        Complex omega = new Complex(given.isZero() ? 7.391 : 1.0173 * given.norm());
        for (Term term : problem.operator().terms()) {
            if (!term.isCounted() && (term.varies() || term.factor().power().isEmpty())) {
                Random random = new Random(1);
                DenseMatrix vector =
                        DenseMatrix.of(problem.operator().size(), 1, (i, j) -> new Complex(random.nextGaussian()));
                DenseMatrix value = term.times(omega, vector);
                DenseMatrix along = term.times(omega.multiply(1 + 1e-5), vector).minus(value);
                DenseMatrix across = term.times(omega.multiply(new Complex(1, -1e-5)), vector)
                        .minus(value);
                if (across.plus(along.times(Complex.I)).norm() > 0.02 * along.norm() + 1e-10 * value.norm()) {
                    throw InputException.of(
                            "'modes' needs terms that are polynomial or analytic in frequency, and %s is not. %s",
                            term.origin(),
                            term.origin().kind() == Origin.Kind.EXTERIOR
                                    ? "Use 'hardy', 'hardy_port', 'aml' or 'pml' there."
                                    : "Give it constant values or an expression, or find the peaks of a 'harmonic' sweep.");
                }
            }
        }
    }

    @Override
    public SparseMatrix at(Complex omega) {
        return problem.matrix(omega);
    }

    @Override
    public int polesBelow(Complex omega) {
        return problem.operator().terms().stream()
                .mapToInt(term -> term.polesBelow(omega).orElse(0))
                .sum();
    }

    /** Whether Z is real and symmetric at real frequencies, and knows its poles. */
    public boolean isConservative() {
        return problem.operator().isSymmetric()
                && !problem.constraints().varies()
                && problem.operator().terms().stream()
                        .allMatch(term -> term.isCounted()
                                || (!term.varies() && term.factor().power().isPresent()))
                && Stream.of(0.7391, 739.1)
                        .map(Complex::new)
                        .map(this::at)
                        .allMatch(matrix -> matrix.isSymmetric()
                                && Arrays.stream(Objects.requireNonNullElse(matrix.imaginary(), new double[0]))
                                        .allMatch(part -> part == 0));
    }

    /** The lowest vibrations. Those of a damped model leave out any that do not oscillate. */
    public List<Vibration> lowest(int count, Predicate<Vibration> genuine) {
        if (isConservative()) {
            return vibrations(new CountedEigenproblem(this, solver).numbered(0, count));
        }
        ContourEigenproblem contour = new ContourEigenproblem(this, solver);
        List<Vibration> found = new ArrayList<>();
        double from = 0.1 * firstUndamped();
        for (int idle = 0; found.size() < count && idle < 14; from *= STEP) {
            List<Vibration> more =
                    vibrations(contour.within(
                                    new Complex(from, -DEEPEST * from), new Complex(STEP * from, 0.07 * from)))
                            .stream()
                            .filter(genuine)
                            .toList();
            idle = more.isEmpty() ? idle + 1 : 0;
            found.addAll(more);
        }
        return found.subList(0, Math.min(count, found.size()));
    }

    /** The vibrations nearest a frequency, by rising frequency. */
    public List<Vibration> near(Complex omega, int count, Predicate<Vibration> genuine) {
        List<Vibration> found = List.of();
        if (isConservative()) {
            CountedEigenproblem counted = new CountedEigenproblem(this, solver);
            int below = counted.below(omega.getReal());
            found = vibrations(counted.numbered(Math.max(0, below - count), below + count));
        }
        for (double radius = 0.1 * omega.norm();
                found.size() < count && radius < 2 * omega.norm() && !isConservative();
                radius *= 2.1) {
            found = within(omega, radius, genuine);
        }
        return found.stream()
                .sorted(Comparator.comparingDouble(
                        vibration -> vibration.omega().subtract(omega).norm()))
                .limit(count)
                .sorted(Comparator.comparingDouble(
                        vibration -> vibration.omega().getReal()))
                .toList();
    }

    /** All the vibrations in a circle, apart from any close to the imaginary axis. */
    public List<Vibration> within(Complex centre, double radius, Predicate<Vibration> genuine) {
        Eigenpairs pairs;
        if (isConservative()) {
            CountedEigenproblem counted = new CountedEigenproblem(this, solver);
            pairs = counted.numbered(
                    centre.getReal() <= radius ? 0 : counted.below(centre.getReal() - radius),
                    counted.below(centre.getReal() + radius));
        } else {
            double top = Math.max(
                    centre.getImaginary() - 0.9 * radius, Math.min(centre.getImaginary() + radius, 0.05 * radius));
            pairs = new ContourEigenproblem(this, solver)
                    .within(
                            new Complex(
                                    Math.max(centre.getReal() - radius, 0.05 * centre.norm()),
                                    centre.getImaginary() - radius),
                            new Complex(centre.getReal() + radius, top));
        }
        return vibrations(pairs).stream()
                .filter(vibration -> vibration.omega().subtract(centre).norm() <= radius)
                .filter(genuine)
                .toList();
    }

    /** Roughly the first frequency above zero of the regions and attachments, without their losses. */
    private double firstUndamped() {
        Operator closed = problem.operator().where(term -> term.origin().kind() != Origin.Kind.EXTERIOR);
        Require.that(
                "near",
                closed.isSymmetric()
                        && problem.reduction().reduce(closed.zeros()).isSymmetric(),
                "must be given for a model whose operator is neither symmetric nor polynomial in frequency");
        return new CountedEigenproblem(
                        new MatrixFunction() {
                            @Override
                            public SparseMatrix at(Complex omega) {
                                return problem.reduction().reduce(closed.at(omega));
                            }

                            @Override
                            public int polesBelow(Complex omega) {
                                return Transcendental.this.polesBelow(omega);
                            }
                        },
                        solver)
                .above(1);
    }

    private static List<Vibration> vibrations(Eigenpairs pairs) {
        return IntStream.range(0, pairs.size())
                .mapToObj(i -> new Vibration(
                        pairs.values().get(i),
                        pairs.vectors().column(i),
                        pairs.residuals().get(i)))
                .toList();
    }
}
