package dev.anechoic.solvers.internal.eigen;

import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.dense.Qr;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The real frequencies of a Z(ω) that is real, symmetric and falling, none missed. By Wittrick and Williams, the number
 * below ω is that of Z's negative eigenvalues plus its poles. Bisection isolates each, and Newton's method finishes it.
 * The vectors satisfy xᵀ (-dZ/dω²) x = 1.
 */
public final class CountedEigenproblem {
    /** Z(ω + ih) holds Z and h Z' to rounding, with no difference to cancel. */
    private static final double COMPLEX_STEP = 1e-12;

    private static final double CLUSTER = 1e-8;
    private static final double RIGID = 1e-14;

    /** With no frequency over this ratio, there are taken to be no more. */
    private static final double WIDEST_GAP = 1e12;

    private static final double LOWEST_OMEGA = 1e-12;
    private static final double SCAN_DOWN = 4.1;
    private static final double SCAN_UP = 2.3;
    private static final int MOST_STEPS = 200;
    private static final int MOST_NEWTON_STEPS = 60;
    private static final double BRACKET_SLACK = 1e-10;
    private static final double CONVERGED = 1e-8;
    private static final double FIRST_NUDGE = 2e-9;
    private static final double LARGEST_NUDGE = 1e-2;
    private static final double LARGEST_RIGID_SHIFT = 1e-11;

    private final MatrixFunction function;
    private final SparseSolver.Plan plan;
    private final SparseMatrix still;
    private final int rigid;

    public CountedEigenproblem(MatrixFunction function, SparseSolver solver) {
        this.function = function;
        still = realPart(function.at(Complex.ZERO));
        plan = solver.forManySolves().analyse(still.pattern());
        rigid = rigidCount();
    }

    /** How many frequencies lie below this one, zeros included. */
    public int below(double omega) {
        return omega <= 0 ? rigid : look(omega, null).count;
    }

    /** How many are zero. */
    public int zeros() {
        return rigid;
    }

    /** A basis of the motions whose frequency is zero, from the static stiffness alone. */
    public DenseMatrix rigidMotions() {
        return rigid == 0 ? random(0) : rigidMotions(100 * RIGID);
    }

    /** Inverse iteration, with a shift that grows until it outweighs the rounding of the stiffness. */
    private DenseMatrix rigidMotions(double shift) {
        DenseMatrix vectors = random(rigid);
        double[] sizes = diagonalSizes();
        try (Factorisation factors = plan.factorise(shifted(shift))) {
            for (int step = 0; step < 5; step++) {
                vectors = Qr.of(factors.solve(vectors.scaleRows(row -> sizes[row]))
                                .scaleRows(row -> Math.sqrt(sizes[row])))
                        .q()
                        .scaleRows(row -> 1 / Math.sqrt(sizes[row]));
            }
            return vectors;
        } catch (SolverException singular) {
            if (shift > 1e-8) {
                throw singular;
            }
            return rigidMotions(10 * shift);
        }
    }

    /** A frequency above the lowest so many and not far above, or above all that there are. */
    public double above(int count) {
        double omega = 1;
        while (omega > LOWEST_OMEGA && below(omega) >= Math.max(count, rigid + 1)) {
            omega /= SCAN_DOWN;
        }
        int most = below(omega);
        for (double trial = SCAN_UP * omega;
                most < Math.max(count, rigid + 1) && trial < WIDEST_GAP * omega;
                trial *= SCAN_UP) {
            int found = below(trial);
            if (found > most) {
                most = found;
                omega = trial;
            }
        }
        return omega;
    }

    /** The pairs from one number up to another, counted from zero; fewer if there are no more. */
    public Eigenpairs numbered(int from, int to) {
        double top = above(to);
        List<Eigenpair> pairs =
                new ArrayList<>(from < rigid ? rigidPairs(above(1)).subList(from, Math.min(to, rigid)) : List.of());
        List<Bracket> brackets = new ArrayList<>();
        isolate(new Bracket(0, rigid, top, below(top)), from, to, brackets);
        List<List<Eigenpair>> found = Parallel.map(brackets.size(), i -> finish(brackets.get(i)));
        for (int i = 0; i < brackets.size(); i++) {
            Bracket bracket = brackets.get(i);
            pairs.addAll(found.get(i)
                    .subList(Math.max(0, from - bracket.fewer), Math.min(to, bracket.more) - bracket.fewer));
        }
        return Eigenpair.gather(pairs, still.size());
    }

    private void isolate(Bracket bracket, int from, int to, List<Bracket> isolated) {
        if (Math.min(bracket.more, to) <= Math.max(bracket.fewer, from)) {
            return;
        }
        if (bracket.more - bracket.fewer == 1 || bracket.high - bracket.low < CLUSTER * bracket.high) {
            isolated.add(bracket);
            return;
        }
        double middle = bracket.middle();
        int count = Math.max(bracket.fewer, Math.min(bracket.more, below(middle)));
        isolate(new Bracket(bracket.low, bracket.fewer, middle, count), from, to, isolated);
        isolate(new Bracket(middle, count, bracket.high, bracket.more), from, to, isolated);
    }

    /** Inverse iteration on Z + δ Z', with the count keeping each step inside the bracket. */
    private List<Eigenpair> finish(Bracket bracket) {
        int size = bracket.more - bracket.fewer;
        double low = bracket.low;
        double high = bracket.high;
        double omega = size == 1 ? bracket.middle() : high + CLUSTER * high;
        DenseMatrix vectors = random(size);
        for (int step = 0; step < MOST_STEPS; step++) {
            Look look = look(omega, vectors);
            HermitianEigensystem small = HermitianEigensystem.of(
                    look.vectors.adjointTimes(look.value.times(look.vectors)).hermitianPart(),
                    look.vectors.adjointTimes(look.falling.times(look.vectors)).hermitianPart());
            vectors = look.vectors.times(small.vectors());
            double next = look.stepped(small.values()[0]);
            low = look.count <= bracket.fewer ? Math.max(low, look.omega) : low;
            high = look.count >= bracket.more ? Math.min(high, look.omega) : high;
            boolean within = next > low * (1 - BRACKET_SLACK) && next < high * (1 + BRACKET_SLACK);
            // With very stiff parts, rounding makes the matrix singular some way from the root, and nothing nearer can
            // be told.
            boolean blurred = step > 8
                    && (Math.abs(small.values()[0]) < 2 * (look.omega - omega) || (step > 20 && look.omega > high));
            if (step > 0
                    && ((within && Math.abs(small.values()[0]) < CONVERGED * omega)
                            || high - low < CLUSTER * high
                            || blurred)) {
                DenseMatrix shapes = vectors;
                return IntStream.range(0, size)
                        .mapToObj(i -> normalised(look.stepped(small.values()[i]), shapes.column(i)))
                        .toList();
            }
            // Stopping just short keeps the next matrix from being singular. If rounding stalls Newton, bisection ends
            // it.
            omega = size > 1
                    ? omega
                    : within && step % 8 != 7 && step < MOST_NEWTON_STEPS
                            ? next * (1 + 1e-9)
                            : new Bracket(low, 0, high, 0).middle();
        }
        throw new SolverException("A frequency near " + Text.number(omega / (2 * Math.PI)) + " Hz does not converge.");
    }

    /** The slope is taken at the root itself, not where the last step stopped. */
    private Eigenpair normalised(double omega, DenseMatrix vector) {
        SparseMatrix both = function.at(new Complex(omega, COMPLEX_STEP * omega));
        double mass = -vector.transposeTimes(both.times(vector)).imaginary(0, 0) / (2 * COMPLEX_STEP * omega * omega);
        return new Eigenpair(
                new Complex(omega), vector.times(1 / Math.sqrt(mass)), MatrixFunction.residual(realPart(both), vector));
    }

    /** Factorises at a frequency, or just beside it if that is a root, and takes some vectors one step further. */
    private Look look(double wanted, @Nullable DenseMatrix vectors) {
        for (double nudge = 0; ; nudge = Math.max(FIRST_NUDGE, 5 * nudge)) {
            double omega = wanted * (1 + nudge);
            Complex beside = new Complex(omega, COMPLEX_STEP * omega);
            SparseMatrix both = function.at(beside);
            SparseMatrix value = realPart(both);
            SparseMatrix falling = falling(both, omega);
            try (Factorisation factors = plan.factorise(value)) {
                int count = Math.max(rigid, factors.negativeEigenvalues().orElseThrow() + function.polesBelow(beside));
                return new Look(
                        omega,
                        count,
                        value,
                        falling,
                        vectors == null ? new DenseMatrix(0, 0) : factors.solve(falling.times(vectors)));
            } catch (SolverException singular) {
                // Far below the first frequency, a free structure's stiffness hides its inertia.
                if (nudge > 1e-7 && vectors == null && rigid > 0) {
                    return new Look(wanted, rigid, value, falling, new DenseMatrix(0, 0));
                }
                if (nudge > LARGEST_NUDGE) {
                    throw singular;
                }
            }
        }
    }

    /** The eigenvalues of the static stiffness that rounding cannot tell from zero. */
    private int rigidCount() {
        for (double shift = RIGID; ; shift *= 4) {
            try (Factorisation factors = plan.factorise(shifted(-shift))) {
                return factors.negativeEigenvalues().orElseThrow();
            } catch (SolverException singular) {
                if (shift > LARGEST_RIGID_SHIFT) {
                    throw singular;
                }
            }
        }
    }

    /** The static stiffness, with a share of its diagonal added. */
    private SparseMatrix shifted(double share) {
        double[] values = still.real().clone();
        double[] sizes = diagonalSizes();
        for (int i = 0; i < still.size(); i++) {
            values[still.pattern().indexOf(i, i)] += share * sizes[i];
        }
        return new SparseMatrix(still.pattern(), values, null);
    }

    private double[] diagonalSizes() {
        double largest = Arrays.stream(still.real()).map(Math::abs).max().orElse(1);
        return IntStream.range(0, still.size())
                .mapToDouble(i -> still.get(i, i).norm())
                .map(size -> size == 0 ? largest : size)
                .toArray();
    }

    /** Their mass is taken far below the first frequency. */
    private List<Eigenpair> rigidPairs(double above) {
        double omega = 1e-4 * above;
        DenseMatrix motions = withEntrained(rigidMotions(), omega);
        SparseMatrix falling = falling(function.at(new Complex(omega, COMPLEX_STEP * omega)), omega);
        DenseMatrix unit = motions.times(HermitianEigensystem.of(
                        DenseMatrix.identity(rigid),
                        motions.adjointTimes(falling.times(motions)).hermitianPart())
                .vectors());
        return IntStream.range(0, rigid)
                .mapToObj(
                        i -> Eigenpair.of(function, Complex.ZERO, unit.column(i).times(Math.sqrt(2 * omega))))
                .toList();
    }

    /** One solve adds what the motions drag along, such as a pipe's fluid. In a slender structure, rounding may forbid it. */
    private DenseMatrix withEntrained(DenseMatrix motions, double omega) {
        try {
            return look(omega, motions).vectors;
        } catch (SolverException singular) {
            return motions;
        }
    }

    private DenseMatrix random(int columns) {
        Random random = new Random(1);
        return DenseMatrix.of(still.size(), columns, (i, j) -> new Complex(random.nextGaussian()));
    }

    /** -dZ/dω, from Z at a complex step beside ω. */
    private static SparseMatrix falling(SparseMatrix both, double omega) {
        return new SparseMatrix(
                both.pattern(),
                Arrays.stream(Objects.requireNonNullElse(both.imaginary(), new double[both.real().length]))
                        .map(part -> -part / (COMPLEX_STEP * omega))
                        .toArray(),
                null);
    }

    private static SparseMatrix realPart(SparseMatrix matrix) {
        return new SparseMatrix(matrix.pattern(), matrix.real(), null);
    }

    /** Two frequencies, with the counts below them. Its middle is off centre, clear of round numbers. */
    private record Bracket(double low, int fewer, double high, int more) {
        double middle() {
            return low + 0.4987 * (high - low);
        }
    }

    private record Look(double omega, int count, SparseMatrix value, SparseMatrix falling, DenseMatrix vectors) {
        /** Newton's step taken in ω², which is exact for a constant stiffness and mass. */
        double stepped(double step) {
            return Math.sqrt(Math.max(0, omega * (omega + 2 * step)));
        }
    }
}
