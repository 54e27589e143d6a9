package dev.anechoic.studies.internal.spectrum;

import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.dense.Qr;
import dev.anechoic.solvers.internal.eigen.ContourEigenproblem;
import dev.anechoic.solvers.internal.eigen.MatrixFunction;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.SolverException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The roots of a damped model from the origin outwards, in square shells of the lower half plane. Each shell is searched
 * near the real axis. With viscous damping, the rest of it is searched too unless the damping is provably light there.
 */
final class DampedSearch {
    /** The box along the real axis reaches down to this ratio of -Im ω to Re ω, which takes in damping ratios up to 0.27. */
    private static final double DEEPEST = 0.45;

    private static final double STEP = 1.6;
    private static final int MOST_EMPTY_SHELLS = 14;

    /** The damping ratio that tells heavy from light. It leaves a margin for the damping inside exact members. */
    private static final double LIGHT = 0.1;

    /** A root whose real part is less than this share of it does not oscillate. */
    private static final double STILL = 1e-7;

    private static final double BISECTION_TOLERANCE = 1e-11;
    private static final double RATE_NOISE = 1e-10;

    private final MatrixFunction function;
    private final SparseSolver solver;
    private final ContourEigenproblem contour;
    private final DenseMatrix rigid;
    private final boolean viscous;

    /** @param rigid the motions that have no stiffness, as columns */
    DampedSearch(MatrixFunction function, SparseSolver solver, DenseMatrix rigid, boolean viscous) {
        this.function = function;
        this.solver = solver.forManySolves();
        this.rigid = rigid;
        this.viscous = viscous;
        contour = new ContourEigenproblem(function, solver);
    }

    /**
     * The roots by rising modulus, until there are enough or a modulus is passed. There may be some more.
     *
     * @param first roughly the first frequency above zero without damping
     */
    List<Vibration> outwards(double first, int count, double furthest, Predicate<Vibration> genuine) {
        double from = 0.1 * first;
        while (viscous && from > 1e-12 * first && heavyAround(from) > rigid.columns()) {
            from /= STEP;
        }
        List<Vibration> found = new ArrayList<>();
        IntStream.range(0, rigid.columns()).forEach(i -> found.add(vibration(0, rigid.column(i))));
        if (viscous && rigid.columns() > 0) {
            // Rounding spoils the count of slow drifts, and bending spoils the rigid picture of fast ones. Here the
            // errors match.
            double slow = Math.min(from, Math.sqrt(slowestDrift(from) * first));
            int faster = creeping(slow);
            found.addAll(rigidDrifts(slow, rigid.columns() - faster, first));
            addDrifts(slow, faster, from, creeping(from), found);
        }
        for (int empty = 0;
                countWithin(found, from) < count && from < furthest && empty < MOST_EMPTY_SHELLS;
                from *= STEP) {
            List<Vibration> more = shell(from).stream().filter(genuine).toList();
            empty = more.isEmpty() && from > first ? empty + 1 : 0;
            found.addAll(more);
        }
        found.sort(Comparator.comparingDouble(vibration -> vibration.omega().norm()));
        return found;
    }

    private static long countWithin(List<Vibration> found, double modulus) {
        return found.stream()
                .filter(vibration -> vibration.omega().norm() <= modulus)
                .count();
    }

    private List<Vibration> shell(double from) {
        double to = STEP * from;
        List<Vibration> found = new ArrayList<>(
                Vibration.allOf(contour.within(new Complex(from, -DEEPEST * from), new Complex(to, 0.07 * from))));
        if (viscous && heavyAround(from) > 0) {
            found.addAll(Vibration.allOf(contour.within(new Complex(from, -to), new Complex(to, -DEEPEST * from))));
            for (Vibration deep :
                    Vibration.allOf(contour.within(new Complex(-0.03 * from, -to), new Complex(from, -from)))) {
                if (Math.abs(deep.omega().getReal()) < STILL * from) {
                    found.add(
                            new Vibration(new Complex(0, deep.omega().getImaginary()), deep.shape(), deep.residual()));
                } else if (deep.omega().getReal() > 0) {
                    found.add(deep);
                }
            }
        }
        return found;
    }

    /**
     * The most negative eigenvalues of K - r C / ζ + r² M, for r across a shell. A root of modulus r whose damping ratio
     * exceeds ζ makes that form negative.
     */
    private int heavyAround(double from) {
        return DoubleStream.of(1, 1.37, 1.83)
                .map(share -> share * from)
                .mapToInt(rate -> negatives(SparseMatrix.sum(
                                List.of(new Complex(0.5 - 0.5 / LIGHT), new Complex(0.5 + 0.5 / LIGHT)),
                                List.of(decaying(-rate), decaying(rate))))
                        .orElse(Integer.MAX_VALUE))
                .max()
                .orElseThrow();
    }

    /** The rate below which the rounding of the stiffness outweighs the inertia of a rigid motion. */
    private double slowestDrift(double rate) {
        SparseMatrix stiffness = decaying(0);
        DenseMatrix inertia = SparseMatrix.sum(
                        List.of(Complex.ONE, Complex.ONE), List.of(decaying(rate), decaying(-rate)))
                .times(rigid);
        DenseMatrix sizes = rigid.scaleRows(row -> stiffness.get(row, row).norm());
        double ratio =
                Eigensystem.of(rigid.transposeTimes(sizes), rigid.transposeTimes(inertia)).finite().values().stream()
                        .mapToDouble(Complex::norm)
                        .max()
                        .orElse(0);
        return rate * Math.max(1e-9, Math.sqrt(8e-15 * ratio));
    }

    /** Of the so many slowest roots of C x = rate M x among the rigid motions, those that are not zero. */
    private List<Vibration> rigidDrifts(double slow, int count, double first) {
        if (count <= 0) {
            return List.of();
        }
        // Z' = i (2 rate M - C).
        DenseMatrix ahead =
                rigid.transposeTimes(function.slope(new Complex(0, -slow)).times(rigid));
        DenseMatrix behind =
                rigid.transposeTimes(function.slope(new Complex(0, slow)).times(rigid));
        Eigensystem rates = Eigensystem.of(
                        ahead.plus(behind).times(Complex.I.multiply(0.5)),
                        ahead.minus(behind).times(Complex.I.multiply(-0.25 / slow)))
                .finite();
        double noise =
                RATE_NOISE * rates.values().stream().mapToDouble(Complex::norm).reduce(first, Math::max);
        return IntStream.range(0, rates.values().size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> rates.values().get(i).norm()))
                .limit(count)
                .filter(i -> rates.values().get(i).getReal() > noise)
                .map(i -> vibration(
                        rates.values().get(i).getReal(),
                        rigid.times(rates.vectors().column(i))))
                .toList();
    }

    /** How many rigid motions die away faster than a rate that is far below every elastic root. */
    private int creeping(double rate) {
        return negatives(decaying(rate))
                .orElseGet(() -> negatives(decaying(rate * (1 + 1e-3))).orElse(0));
    }

    /** A damped rigid motion has a second root, at -ic/m. Contours would drown it in rounding, so it is bisected by its count. */
    private void addDrifts(double slow, int more, double fast, int fewer, List<Vibration> found) {
        if (more <= fewer) {
            return;
        }
        double middle = Math.sqrt(slow * fast);
        OptionalInt count = fast > (1 + BISECTION_TOLERANCE) * slow ? negatives(decaying(middle)) : OptionalInt.empty();
        if (count.isPresent()) {
            int between = Math.max(fewer, Math.min(more, count.getAsInt()));
            addDrifts(slow, more, middle, between, found);
            addDrifts(middle, between, fast, fewer, found);
            return;
        }
        DenseMatrix shapes = driftShapes(middle, more - fewer, 1e-3);
        for (int i = 0; i < shapes.columns(); i++) {
            found.add(vibration(middle, shapes.column(i)));
        }
    }

    /** Inverse iteration beside a rate. A stiff model is singular to rounding some way from it, and is then solved further off. */
    private DenseMatrix driftShapes(double rate, int count, double offset) {
        Random random = new Random(1);
        DenseMatrix shapes =
                rigid.times(DenseMatrix.of(rigid.columns(), count, (i, j) -> new Complex(random.nextGaussian())));
        SparseMatrix slope = function.slope(new Complex(0, -rate), 0.1);
        try (Factorisation factors = solver.factorise(function.at(new Complex(offset * rate, -rate)))) {
            for (int step = 0; step < 6 + 100 * offset; step++) {
                shapes = Qr.of(factors.solve(slope.times(shapes))).q();
            }
            return shapes;
        } catch (SolverException singular) {
            if (offset > 1) {
                throw singular;
            }
            return driftShapes(rate, count, 4 * offset);
        }
    }

    private Vibration vibration(double rate, DenseMatrix shape) {
        return new Vibration(new Complex(0, 0 - rate), shape, MatrixFunction.residual(decaying(rate), shape));
    }

    /** The real matrix of a motion that goes as exp(-rate t). */
    private SparseMatrix decaying(double rate) {
        SparseMatrix matrix = function.at(new Complex(0, -rate));
        return new SparseMatrix(matrix.pattern(), matrix.real(), null);
    }

    /** Nothing, if the matrix is singular. */
    private OptionalInt negatives(SparseMatrix matrix) {
        try (Factorisation factors = solver.factorise(new SparseMatrix(matrix.pattern(), matrix.real(), null))) {
            return factors.negativeEigenvalues();
        } catch (SolverException singular) {
            return OptionalInt.empty();
        }
    }
}
