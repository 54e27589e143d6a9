package dev.anechoic.studies.internal.spectrum;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.internal.eigen.ContourEigenproblem;
import dev.anechoic.solvers.internal.eigen.CountedEigenproblem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.internal.system.FrequencySystem;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The free vibrations of an operator of any form: counted if it conserves energy, and otherwise found on contours. */
public final class Transcendental {
    /** Users aim at poles and at the knots of tables, so a term is asked this factor away from the frequency in hand. */
    private static final double ASIDE = 1.0173;
    /** The relative step of the Cauchy-Riemann test, and the share by which it may fail. */
    private static final double STEP = 1e-5;

    private static final double MISMATCH = 0.02;
    /** Contours keep this share of the frequency clear of the imaginary axis. */
    private static final double AXIS_CLEARANCE = 0.05;

    private static final double COUNT_SLACK = 1e-7;

    private final Problem problem;
    private final SparseSolver solver;
    private final FrequencySystem system;
    private @Nullable Boolean conservative;
    private double probe;

    public Transcendental(Problem problem, SparseSolver solver) {
        this.problem = problem;
        this.solver = solver;
        system = new FrequencySystem(problem, solver);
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
    public void requireAnalytic(String purpose) {
        for (Term term : problem.operator().terms()) {
            if (!term.isCounted() && !term.isPolynomial()) {
                Complex omega = new Complex(probe());
                Random random = new Random(1);
                DenseMatrix vector =
                        DenseMatrix.of(problem.operator().size(), 1, (i, j) -> new Complex(random.nextGaussian()));
                DenseMatrix value = term.times(omega, vector);
                DenseMatrix along = term.times(omega.multiply(1 + STEP), vector).minus(value);
                DenseMatrix across = term.times(omega.multiply(new Complex(1, -STEP)), vector)
                        .minus(value);
                if (across.plus(along.times(Complex.I)).norm() > MISMATCH * along.norm() + 1e-10 * value.norm()) {
                    throw Spectrum.unsuitable(
                            term.origin(),
                            purpose,
                            "polynomial or analytic",
                            " or an expression, or find the peaks of a 'harmonic' sweep");
                }
            }
        }
    }

    /** Whether Z is real and symmetric at real frequencies, and knows its poles. */
    public boolean isConservative() {
        if (conservative == null) {
            conservative = !problem.constraints().varies()
                    && problem.operator().terms().stream().allMatch(term -> term.isCounted() || term.isPolynomial())
                    && isRealAlong(Complex.ONE, this::probe);
        }
        return conservative;
    }

    /**
     * Whether the model is closed and symmetric, and Z is real for any rate of growth or decay, as it is with viscous damping or none.
     *
     * @param rate one that the analysis has to resolve, in 1/s
     */
    public boolean isViscous(DoubleSupplier rate) {
        return problem.layout().openings().isEmpty()
                && isRealAlong(Complex.I, rate)
                && isRealAlong(Complex.MINUS_I, rate);
    }

    /** A power of -iω tells by its matrix alone. Any other term is known only by its values, and is asked at a distance along the ray. */
    private boolean isRealAlong(Complex ray, DoubleSupplier distance) {
        return problem.reduction().reduce(problem.operator().zeros()).isSymmetric()
                && problem.operator().terms().stream().allMatch(term -> {
                    Complex omega = term.isPolynomial() ? ray : ray.multiply(distance.getAsDouble());
                    return !problem.reduction()
                            .reduce(problem.operator().where(term::equals).at(omega))
                            .hasImaginaryPart();
                });
    }

    /** A frequency of the problem's own: beside that of its band or, with no band, beside its first undamped one. */
    private double probe() {
        if (probe == 0) {
            Band band = problem.band();
            double given = band.reference() == null
                    ? (band.lowest() + band.highest()) / 2
                    : band.reference().norm();
            probe = ASIDE * (given > 0 ? given : undamped().above(1));
        }
        return probe;
    }

    /** The number of motions that the regions and attachments have no stiffness against. */
    public int rigidCount() {
        return undamped().zeros();
    }

    /** The lowest vibrations, by rising modulus. Unless the damping is viscous, they leave out any that hardly oscillate. */
    public List<Vibration> lowest(int count, Predicate<Vibration> genuine) {
        if (isConservative()) {
            return Vibration.allOf(new CountedEigenproblem(system, solver).numbered(0, count));
        }
        return damped(count, Double.POSITIVE_INFINITY, genuine).stream()
                .limit(count)
                .toList();
    }

    private List<Vibration> damped(int count, double furthest, Predicate<Vibration> genuine) {
        CountedEigenproblem undamped = undamped();
        DenseMatrix rigid = problem.layout().openings().isEmpty() ? undamped.rigidMotions() : new DenseMatrix(0, 0);
        return new DampedSearch(system, solver, rigid, isViscous(this::probe))
                .outwards(undamped.above(1), count, furthest, genuine);
    }

    /** The vibrations nearest a frequency, by rising frequency. */
    public List<Vibration> near(Complex omega, int count, Predicate<Vibration> genuine) {
        List<Vibration> found = List.of();
        if (isConservative()) {
            CountedEigenproblem counted = new CountedEigenproblem(system, solver);
            int below = counted.below(omega.getReal());
            found = Vibration.allOf(counted.numbered(Math.max(0, below - count), below + count));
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

    /** All the vibrations in a circle. Unless the damping is viscous, those close to the imaginary axis are left out. */
    public List<Vibration> within(Complex centre, double given, Predicate<Vibration> genuine) {
        // A root on the circle itself is inside, whichever way it is rounded.
        double radius = given + 1e-9 * centre.norm();
        double left = centre.getReal() - radius;
        List<Vibration> found;
        if (isConservative()) {
            CountedEigenproblem counted = new CountedEigenproblem(system, solver);
            found = Vibration.allOf(counted.numbered(
                    left <= 0 ? 0 : counted.below(left * (1 - COUNT_SLACK)),
                    counted.below((centre.getReal() + radius) * (1 + COUNT_SLACK))));
        } else if (left < AXIS_CLEARANCE * centre.norm() && isViscous(this::probe)) {
            found = damped(Integer.MAX_VALUE, centre.norm() + radius, genuine);
        } else {
            double top = Math.max(
                    centre.getImaginary() - 0.9 * radius, Math.min(centre.getImaginary() + radius, 0.05 * radius));
            found = Vibration.allOf(new ContourEigenproblem(system, solver)
                    .within(
                            new Complex(Math.max(left, AXIS_CLEARANCE * centre.norm()), centre.getImaginary() - radius),
                            new Complex(centre.getReal() + radius, top)));
        }
        return found.stream()
                .filter(vibration -> vibration.omega().subtract(centre).norm() <= radius)
                .filter(genuine)
                .toList();
    }

    /** The regions and attachments, roughly without their losses. */
    private CountedEigenproblem undamped() {
        Operator closed = problem.operator().where(term -> term.origin().kind() != Origin.Kind.EXTERIOR);
        Require.that(
                "near",
                closed.isSymmetric()
                        && problem.reduction().reduce(closed.zeros()).isSymmetric(),
                "must be given for a model whose operator is neither symmetric nor polynomial in frequency");
        return new CountedEigenproblem(new FrequencySystem(problem.with(closed), solver), solver);
    }
}
