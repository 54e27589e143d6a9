package dev.anechoic.solvers.sparse;

import dev.anechoic.solvers.internal.refinement.Factors;
import dev.anechoic.solvers.internal.refinement.IterativeRefinement;
import dev.anechoic.solvers.internal.refinement.ScaledMatrix;
import dev.anechoic.solvers.internal.refinement.SingularMatrixException;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes raw factors dependable: refines every solution, replaces single-precision factors by double
 * ones when they do not suffice, refuses singular matrices, and guards the native memory.
 */
final class RefinedFactors implements Factorisation {
    private static final Cleaner CLEANER = Cleaner.create();
    private static final int COLUMNS_AT_ONCE = 32;

    private final ScaledMatrix matrix;
    private final Source source;
    private final ReadWriteLock lock = new ReentrantReadWriteLock();
    private final DoubleAccumulator residual = new DoubleAccumulator(Math::max, 0);
    private volatile boolean single;
    private @Nullable Factors factors;
    private Cleaner.@Nullable Cleanable cleanable;

    RefinedFactors(ScaledMatrix matrix, boolean single, Source source) {
        this.matrix = matrix;
        this.source = source;
        this.single = single;
        try {
            factorise();
        } catch (SingularMatrixException e) {
            if (!single) {
                throw e;
            }
            this.single = false;
            factorise();
        }
    }

    private void factorise() {
        Factors made = source.factorise(single);
        factors = made;
        cleanable = CLEANER.register(this, made::close);
        if (made.maybeSingular() && isSingular(made)) {
            close();
            throw new SingularMatrixException();
        }
    }

    /** Two steps of inverse iteration estimate the smallest singular value. */
    private boolean isSingular(Factors made) {
        SplittableRandom random = new SplittableRandom(1);
        DenseMatrix probe = new DenseMatrix(matrix.original().size(), 1);
        Arrays.setAll(probe.data(), i -> random.nextDouble(-1, 1));
        for (int step = 0; step < 2; step++) {
            probe = probe.times(1 / probe.norm());
            made.solve(probe);
        }
        double epsilon = single ? Math.ulp(1f) : Math.ulp(1.0);
        return !(probe.norm() * matrix.norm() * epsilon < 1);
    }

    /** Whether the factors are still in single precision. */
    boolean isSingle() {
        return single;
    }

    @Override
    public DenseMatrix solve(DenseMatrix loads) {
        if (loads.rows() != matrix.original().size()) {
            throw new IllegalArgumentException("The right-hand sides have " + loads.rows() + " rows, not "
                    + matrix.original().size());
        }
        DenseMatrix solution = new DenseMatrix(loads.rows(), loads.columns());
        while (true) {
            boolean wasSingle = single;
            if (using(current -> refine(current, loads, solution))) {
                return solution;
            }
            if (!wasSingle) {
                throw new SingularMatrixException();
            }
            useDouble();
        }
    }

    @Override
    public DenseMatrix solveRoughly(DenseMatrix loads) {
        return using(new IterativeRefinement(matrix, loads)::once);
    }

    private boolean refine(Factors current, DenseMatrix loads, DenseMatrix solution) {
        int columns = loads.columns();
        int threads = columns >= 8 && loads.rows() > 1000 ? Parallel.threads() : 1;
        int groups = Math.min(columns, threads * ((columns - 1) / (threads * COLUMNS_AT_ONCE) + 1));
        AtomicBoolean failed = new AtomicBoolean();
        double[] reached = new double[groups];
        Parallel.forEach(groups, group -> {
            if (!failed.get()) {
                int first = (int) ((long) group * columns / groups);
                int count = (int) ((group + 1L) * columns / groups) - first;
                IterativeRefinement refinement =
                        new IterativeRefinement(matrix, loads.block(0, first, loads.rows(), count));
                if (!refinement.run(current)) {
                    failed.set(true);
                }
                solution.setBlock(0, first, refinement.solution());
                reached[group] = refinement.residual();
            }
        });
        for (int group = 0; group < groups && !failed.get(); group++) {
            residual.accumulate(reached[group]);
        }
        return !failed.get();
    }

    @Override
    public double residual() {
        return residual.get();
    }

    /** Counts in double precision, since rounding to single could move an eigenvalue across zero. */
    @Override
    public OptionalInt negativeEigenvalues() {
        if (!matrix.original().isSymmetric() || matrix.original().hasImaginaryPart()) {
            return OptionalInt.empty();
        }
        useDouble();
        return OptionalInt.of(using(Factors::negativePivots));
    }

    private <T> T using(Function<Factors, T> action) {
        lock.readLock().lock();
        try {
            if (factors == null) {
                throw new IllegalStateException("The factorisation is closed");
            }
            return action.apply(factors);
        } finally {
            lock.readLock().unlock();
            Reference.reachabilityFence(this);
        }
    }

    private void useDouble() {
        lock.writeLock().lock();
        try {
            if (single && factors != null) {
                close();
                single = false;
                factorise();
            }
        } finally {
            lock.writeLock().unlock();
        }
    }

    @Override
    public void close() {
        lock.writeLock().lock();
        try {
            factors = null;
            if (cleanable != null) {
                cleanable.clean();
            }
        } finally {
            lock.writeLock().unlock();
        }
    }

    /** Factorises the matrix in the precision asked for. */
    @FunctionalInterface
    interface Source {
        Factors factorise(boolean single);
    }
}
