package dev.anechoic.studies.internal.spectrum;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.solvers.dense.Qr;
import dev.anechoic.solvers.eigen.HermitianEigenproblem;
import dev.anechoic.solvers.eigen.PolynomialEigenproblem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;

/** The free vibrations of Σ (-iω)ⁿ Cₙ, by the quickest route that the matrices allow. */
public final class Spectrum {
    /** A pair with a larger residual is rounding noise at the far end of the spectrum. */
    private static final double WORST_RESIDUAL = 1e-4;

    /** Up to this size a second search, with a better shift, costs too little to pass over. */
    private static final int SMALL = 300;

    /** The first shift lies between these shares of the bound on the lowest frequency, near the last of the bound on most. */
    private static final double LEAST_SHIFT = 1e-3;

    private static final double GREATEST_SHIFT = 0.1;
    private static final double SHIFT_OF_MOST = 3e-4;
    /** The share of that bound at which the first search expects the modes. */
    private static final double FIRST_SCALE = 0.03;
    /** The second shift, as a share of the highest frequency that the first search found. */
    private static final double SECOND_SHIFT = 0.2;
    /** The first search stands if it found only frequencies below this share of the bound, or only residuals below this. */
    private static final double NEGLIGIBLE = 1e-6;
    /** Below this share of the scale, a frequency is that of a rigid motion. */
    private static final double RIGID = 1e-5;
    /** A rigid motion is new if this share of it lies outside the earlier ones. */
    private static final double INDEPENDENT = 1e-3;
    /** A root whose real part is less than this share of it lies on the imaginary axis. */
    private static final double STILL = 1e-7;
    /** The share by which rounding may shorten the reach of a search. */
    private static final double REACH_SLACK = 1e-4;

    private final List<SparseMatrix> coefficients;
    private final SparseSolver solver;
    private final HermitianEigenproblem pencil;
    private final boolean linear;
    private final boolean hermitian;

    /** Takes C₀, C₁, C₂ and any higher ones, on the free unknowns. */
    public Spectrum(List<SparseMatrix> coefficients, SparseSolver solver) {
        this.coefficients = coefficients;
        this.solver = solver;
        if (coefficients.get(0).size() == 0) {
            throw new InputException(
                    "Every unknown is fixed, so nothing can vibrate. Refine the mesh or remove supports.");
        }
        pencil = new HermitianEigenproblem(coefficients.get(0), coefficients.get(2));
        linear = coefficients.size() == 3 && coefficients.get(1).pattern().entryCount() == 0;
        hermitian = linear && pencil.applies();
    }

    /** The matrices Cₙ of a problem on its free unknowns, or a refusal that names the term in the way. */
    public static List<SparseMatrix> polynomial(Problem problem, String analysis, String instead) {
        requirePolynomial(problem, analysis, instead);
        return problem.log()
                .time(
                        "assembly",
                        () -> problem.operator().polynomial().stream()
                                .map(problem.reduction()::reduce)
                                .toList());
    }

    public static void requirePolynomial(Problem problem, String analysis, String instead) {
        problem.operator().firstNonPolynomial().ifPresent(term -> {
            throw unsuitable(term.origin(), analysis, "polynomial", instead);
        });
    }

    /** Refuses a term for how it depends on frequency. The last words offer another way than constant values. */
    static InputException unsuitable(Origin origin, String analysis, String needed, String instead) {
        return origin.refusal(
                "'%s' needs terms that are %s in frequency, and %s is not. %s",
                analysis,
                needed,
                origin,
                origin.kind() == Origin.Kind.EXTERIOR
                        ? "Use 'hardy', 'hardy_port', 'aml' or 'pml' there."
                        : "Give it constant values" + instead + ".");
    }

    /** Whether the frequencies are real and the shapes orthonormal in the mass. */
    public boolean isConservative() {
        return hermitian;
    }

    /** The lowest vibrations, by rising modulus. */
    public List<Vibration> lowest(int count) {
        if (hermitian) {
            return Vibration.allOf(
                    pencil.lowest(count, solver), value -> new Complex(Math.sqrt(Math.max(0, value.getReal()))));
        }
        double top = Math.sqrt(pencil.bound());
        // A soft resonator lowers the bound, and a shift that near a rigid motion drowns the other modes in rounding.
        double shift = Math.max(
                LEAST_SHIFT * top, Math.min(GREATEST_SHIFT * top, SHIFT_OF_MOST * Math.sqrt(pencil.boundOfMost())));
        List<Vibration> found =
                around(new Complex(0, shift), FIRST_SCALE * top, Complex.ZERO, count, vibration -> true);
        double reached = found.stream()
                .mapToDouble(vibration -> vibration.omega().norm())
                .max()
                .orElse(0);
        boolean allRigid = reached < NEGLIGIBLE * top;
        boolean accurate = found.stream().allMatch(vibration -> vibration.residual() < NEGLIGIBLE);
        if (found.size() == count && (allRigid || (accurate && pencil.mass().size() > SMALL))) {
            return found;
        }
        // A shift far below the modes that are sought loses their digits, so it is moved up among them.
        double scale = found.size() < count ? Math.max(reached, top) : reached;
        List<Vibration> again =
                around(new Complex(0, SECOND_SHIFT * scale), scale, Complex.ZERO, count, vibration -> true);
        return again.size() >= found.size() ? again : found;
    }

    /** The vibrations nearest a frequency among those that pass a test, by rising frequency. */
    public List<Vibration> near(Complex omega, int count, Predicate<Vibration> genuine) {
        return around(omega, omega.norm(), omega, count, genuine).stream()
                .sorted(Comparator.comparingDouble(
                        vibration -> vibration.omega().getReal()))
                .toList();
    }

    /** Widens a search about a shift until it is sure to hold the vibrations nearest a target, or can go no further. */
    private List<Vibration> around(
            Complex shift, double scale, Complex target, int count, Predicate<Vibration> genuine) {
        List<Vibration> best = List.of();
        // A polynomial has a twin for each root. A search that comes back short is believed only once it is ample.
        int first = (linear ? 1 : 2) * count + (hermitian ? 0 : 4);
        int ample = 4 * count + 16;
        int most = 6 * count + 60;
        for (int asked = first; ; asked *= 2) {
            List<Vibration> all = search(shift, scale, asked);
            List<Vibration> kept = withoutEchoes(all, RIGID * scale).stream()
                    .filter(vibration -> vibration.residual() < WORST_RESIDUAL)
                    .filter(genuine)
                    .sorted(Comparator.comparingDouble(
                            vibration -> vibration.omega().subtract(target).norm()))
                    .limit(count)
                    .toList();
            best = kept.size() >= best.size() ? kept : best;
            double covered = all.stream()
                    .mapToDouble(vibration -> distance(vibration.omega(), shift))
                    .max()
                    .orElse(0);
            double radius = kept.isEmpty()
                    ? 0
                    : kept.get(kept.size() - 1).omega().subtract(target).norm();
            double needed = (linear ? radius * (radius + 2 * target.norm()) : radius) + distance(target, shift);
            boolean complete = kept.size() == count && needed <= covered * (1 + REACH_SLACK);
            boolean exhausted = all.size() < asked && (kept.size() == count || asked > ample);
            if (complete || exhausted || asked >= most) {
                return best;
            }
        }
    }

    /** As the eigen-solver measures it: in ω² for a linear pencil. */
    private double distance(Complex omega, Complex shift) {
        return (linear ? omega.square().subtract(shift.square()) : omega.subtract(shift)).norm();
    }

    private List<Vibration> search(Complex shift, double scale, int count) {
        if (hermitian) {
            return Vibration.allOf(
                    pencil.near(shift.square().getReal(), count, solver),
                    value -> new Complex(Math.sqrt(Math.max(0, value.getReal()))));
        }
        if (!linear) {
            return Vibration.allOf(
                    PolynomialEigenproblem.of(coefficients).near(shift.multiplyMinusI(), scale, count, solver),
                    Complex::multiplyPlusI);
        }
        // Of the two roots, the one that runs forwards; on the imaginary axis, the one that dies away.
        return Vibration.allOf(
                PolynomialEigenproblem.linear(pencil.stiffness(), pencil.mass())
                        .near(shift.square(), scale * scale, count, solver),
                value -> {
                    Complex root = value.sqrt();
                    return root.getImaginary() > 100 * root.getReal() ? root.negate() : root;
                });
    }

    /** Drops the twins at -ω, and the second root that a rigid motion has at zero. */
    private List<Vibration> withoutEchoes(List<Vibration> all, double zero) {
        if (linear) {
            return all;
        }
        List<Vibration> kept = new ArrayList<>();
        DenseMatrix rigid = new DenseMatrix(pencil.mass().size(), 0);
        for (Vibration vibration : all) {
            if (vibration.omega().norm() < zero) {
                DenseMatrix wider = Qr.orthonormalBasis(rigid.beside(vibration.shape()), INDEPENDENT);
                if (wider.columns() > rigid.columns()) {
                    kept.add(vibration);
                }
                rigid = wider;
            } else if (vibration.omega().getReal() > -STILL * vibration.omega().norm()) {
                kept.add(vibration);
            }
        }
        return kept;
    }
}
