package dev.anechoic.solvers.internal.eigen;

import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.dense.Svd;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.internal.refinement.SingularMatrixException;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * All the eigenvalues of an analytic Z(ω) in a box of the complex plane, by the block method of Sakurai and Sugiura.
 * Moments of Z⁻¹ on a circle round the box give a small pencil. The block widens, and then the box is cut, until the
 * moments have rank to spare and every root passes its residual check.
 */
public final class ContourEigenproblem {
    private static final int NODES = 32;
    private static final int MOMENTS = 4;
    private static final int WIDEST_BLOCK = 128;
    private static final int DEEPEST = 16;
    private static final double NOISE = 1e-11;
    private static final double ACCEPTED = 1e-7;
    private static final int MOST_WIDENINGS = 6;
    private static final double WIDENING = 0.031;
    private static final double LONGEST_POLISH = 1e-3;
    private static final double GRAZING_PEAK = 300;
    private static final double RADIUS_OVER_DIAGONAL = 0.58;
    private static final double CUT = 0.4871;

    private final MatrixFunction function;
    private final SparseSolver solver;
    private SparseSolver.@Nullable Plan plan;
    private int size;

    public ContourEigenproblem(MatrixFunction function, SparseSolver solver) {
        this.function = function;
        this.solver = solver.forManySolves();
    }

    /**
     * The pairs in a box that leaves out zero, by rising real part. Circles keep clear of zero, where Z
     * may have a branch point. A root on the border between two boxes belongs to one of them.
     */
    public Eigenpairs within(Complex corner, Complex opposite) {
        if (plan == null) {
            SparsePattern pattern = function.at(opposite).pattern();
            plan = solver.analyse(pattern);
            size = pattern.size();
        }
        List<Eigenpair> pairs = new ArrayList<>();
        search(
                new Box(corner.getReal(), opposite.getReal(), corner.getImaginary(), opposite.getImaginary()),
                0,
                8,
                pairs);
        pairs.sort(Comparator.comparingDouble(pair -> pair.value().getReal()));
        return Eigenpair.gather(pairs, size);
    }

    private void search(Box box, int depth, int firstWidth, List<Eigenpair> pairs) {
        if (box.radius() > 0.5 * box.centre().norm()) {
            box.halves().forEach(half -> search(half, depth, firstWidth, pairs));
            return;
        }
        int width = Math.min(size, firstWidth);
        Attempt attempt = attempt(box, width);
        while (attempt.crowded && width < Math.min(size, WIDEST_BLOCK)) {
            width = Math.min(Math.min(size, WIDEST_BLOCK), 4 * width);
            attempt = attempt(box, width);
        }
        if (!attempt.crowded && attempt.clean) {
            pairs.addAll(attempt.pairs);
        } else if (depth == DEEPEST) {
            throw new SolverException(
                    "The roots near " + Text.number(box.centre().norm() / (2 * Math.PI))
                            + " Hz cannot be told apart. They may crowd towards a smeared resonator's frequency, or lie on a cut-off. Search beside it, with 'near' and 'radius'.");
        } else {
            for (Box half : box.halves()) {
                search(half, depth + 1, attempt.crowded ? 32 : width, pairs);
            }
        }
    }

    private Attempt attempt(Box box, int width) {
        Moments moments = null;
        double radius = box.radius();
        // A circle that runs through a root, or nearly, is widened.
        for (int tries = 0; tries < MOST_WIDENINGS && (moments == null || moments.grazes); tries++) {
            radius = box.radius() * (1 + WIDENING * tries);
            moments = moments(box.centre(), radius, width);
        }
        Moments made = Objects.requireNonNull(moments);
        Svd svd = Svd.of(made.hankel(0));
        int rank = (int) Arrays.stream(svd.values())
                .filter(value -> value > NOISE * made.largest)
                .count();
        if (rank == 0) {
            return new Attempt(List.of(), false, true);
        }
        if (rank > (width == size ? 0.75 * MOMENTS * width : 0.8 * width) && !(width == WIDEST_BLOCK && rank < width)) {
            return new Attempt(List.of(), true, false);
        }
        int[] kept = IntStream.range(0, rank).toArray();
        DenseMatrix back = svd.right().selectColumns(kept).scaleColumns(j -> new Complex(1 / svd.values()[j]));
        Eigensystem small = Eigensystem.of(
                svd.left().selectColumns(kept).adjointTimes(made.hankel(1).times(back)));
        DenseMatrix basis =
                made.sums.stream().reduce(DenseMatrix::beside).orElseThrow().times(back);
        List<Eigenpair> pairs = new ArrayList<>();
        for (int i = 0; i < rank; i++) {
            if (small.values().get(i).norm() < 1) {
                Complex rough = box.centre().add(small.values().get(i).multiply(radius));
                Eigenpair pair = polished(rough, basis.times(small.vectors().column(i)), LONGEST_POLISH * radius);
                boolean faint = back.times(small.vectors().column(i)).norm() * made.largest > 1e-2 / NOISE;
                if (box.holds(pair.value()) && pair.residual() <= ACCEPTED) {
                    pairs.add(pair);
                } else if (pair.residual() > ACCEPTED && !faint && box.holds(rough)) {
                    return new Attempt(List.of(), false, false);
                }
            }
        }
        return new Attempt(pairs, false, true);
    }

    /** For a symmetric Z, a Newton step on xᵀ Z x squares the error of the value. */
    private Eigenpair polished(Complex value, DenseMatrix vector, double furthest) {
        SparseMatrix matrix = function.at(value);
        Complex step = matrix.isSymmetric()
                ? vector.transposeTimes(matrix.times(vector))
                        .get(0, 0)
                        .divide(vector.transposeTimes(function.slope(value).times(vector))
                                .get(0, 0))
                : Complex.ZERO;
        return Eigenpair.of(function, step.norm() < furthest ? value.subtract(step) : value, vector);
    }

    private Moments moments(Complex centre, double radius, int width) {
        double[] sizes = new double[size];
        for (Complex beside : List.of(new Complex(0, radius), new Complex(radius, 0.4 * radius))) {
            SparseMatrix matrix = function.at(centre.add(beside));
            Arrays.setAll(sizes, i -> sizes[i] + matrix.get(i, i).norm());
        }
        Random random = new Random(1);
        DenseMatrix sources = DenseMatrix.of(
                size,
                width,
                (i, j) ->
                        new Complex(Math.sqrt(sizes[i]) * (width == size ? (i == j ? 1 : 0) : random.nextGaussian())));
        Moments moments = new Moments(width);
        double[] norms = new double[NODES];
        for (int node = 0; node < NODES; node++) {
            Complex unit = new Complex(0, 2 * Math.PI * (node + 0.5) / NODES).exp();
            try (Factorisation factors =
                    Objects.requireNonNull(plan).factorise(function.at(centre.add(unit.multiply(radius))))) {
                DenseMatrix response = factors.solve(sources);
                DenseMatrix seen = sources.transposeTimes(response);
                norms[node] = seen.norm();
                for (int k = 0; k < 2 * MOMENTS; k++) {
                    Complex weight = unit.pow(k + 1).divide(NODES);
                    moments.seen.get(k).add(weight, seen);
                    if (k < MOMENTS) {
                        moments.sums.get(k).add(weight, response);
                    }
                }
            } catch (SingularMatrixException onARoot) {
                norms[node] = Double.POSITIVE_INFINITY;
            }
        }
        Arrays.sort(norms);
        moments.largest = norms[NODES - 1];
        moments.grazes = !(norms[NODES - 1] < GRAZING_PEAK * norms[NODES / 2]);
        if (norms[NODES / 2] == Double.POSITIVE_INFINITY) {
            throw new SingularMatrixException();
        }
        return moments;
    }

    /** The means of ζᵏ⁺¹ Z⁻¹ V round a circle, and the same as V sees them. */
    private final class Moments {
        final List<DenseMatrix> sums;
        final List<DenseMatrix> seen;
        double largest;
        boolean grazes;

        Moments(int width) {
            sums = Stream.generate(() -> new DenseMatrix(size, width))
                    .limit(MOMENTS)
                    .toList();
            seen = Stream.generate(() -> new DenseMatrix(width, width))
                    .limit(2L * MOMENTS)
                    .toList();
        }

        DenseMatrix hankel(int shift) {
            int width = seen.get(0).rows();
            DenseMatrix hankel = new DenseMatrix(MOMENTS * width, MOMENTS * width);
            for (int i = 0; i < MOMENTS * MOMENTS; i++) {
                hankel.setBlock(i / MOMENTS * width, i % MOMENTS * width, seen.get(i / MOMENTS + i % MOMENTS + shift));
            }
            return hankel;
        }
    }

    private record Attempt(List<Eigenpair> pairs, boolean crowded, boolean clean) {}

    private record Box(double left, double right, double bottom, double top) {
        Complex centre() {
            return new Complex((left + right) / 2, (bottom + top) / 2);
        }

        double radius() {
            return RADIUS_OVER_DIAGONAL * Math.hypot(right - left, top - bottom);
        }

        boolean holds(Complex z) {
            return z.getReal() >= left && z.getReal() < right && z.getImaginary() >= bottom && z.getImaginary() < top;
        }

        /** The cut is off centre, so that it misses the real axis and round numbers. */
        List<Box> halves() {
            double x = left + CUT * (right - left);
            double y = bottom + CUT * (top - bottom);
            return right - left >= top - bottom
                    ? List.of(new Box(left, x, bottom, top), new Box(x, right, bottom, top))
                    : List.of(new Box(left, right, bottom, y), new Box(left, right, y, top));
        }
    }
}
