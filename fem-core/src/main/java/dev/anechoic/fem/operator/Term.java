package dev.anechoic.fem.operator;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** One term of the operator: f(ω) A with A assembled once, or B(ω) assembled at each frequency. */
public final class Term {
    private final Origin origin;
    private final Factor factor;
    private final boolean varies;
    private final boolean symmetric;
    private final Blocks blocks;
    private final IntSupplier size;
    private final Function<Complex, Blocks.Filler> fillers;
    private volatile @Nullable SparseMatrix constant;
    private @Nullable ToIntFunction<Complex> poles;
    private @Nullable AppliedTerm applied;
    private @Nullable Term approximation;
    private @Nullable Term lender;

    /** What each thread last asked for, so that frequencies can be solved side by side. */
    private final Map<Thread, Assembled> latest = new ConcurrentHashMap<>();

    /**
     * @param size gives the number of unknowns, once the model is complete
     * @param fillers gives the blocks at a frequency; asked once, at zero, unless the term varies
     */
    public Term(
            Origin origin,
            Factor factor,
            boolean varies,
            boolean symmetric,
            Blocks blocks,
            IntSupplier size,
            Function<Complex, Blocks.Filler> fillers) {
        this.origin = origin;
        this.factor = factor;
        this.varies = varies;
        this.symmetric = symmetric;
        this.blocks = blocks;
        this.size = size;
        this.fillers = fillers;
    }

    /** A term that is not sparse. Its {@link #matrix} is exact, and dense. */
    public static Term applying(
            Origin origin, Factor factor, boolean varies, boolean symmetric, AppliedTerm applied, IntSupplier size) {
        Blocks whole = Blocks.of(applied.rows(true));
        Term term = new Term(
                origin, factor, varies, symmetric, whole, size, omega -> applied.entries(omega, symmetric, origin));
        term.applied = applied;
        term.approximation = new Term(
                origin,
                factor,
                varies,
                symmetric,
                applied.approximation(),
                size,
                omega -> applied.at(omega)::approximate);
        return term;
    }

    /** Present if it is not sparse. */
    public Optional<AppliedTerm> applied() {
        return Optional.ofNullable(applied);
    }

    /** Itself if it is sparse, and otherwise the sparse term that resembles it. */
    public Term approximation() {
        return approximation == null ? this : approximation;
    }

    /** The same term, with the count of its poles below a frequency: the modes that it has with its unknowns held. */
    public Term counted(ToIntFunction<Complex> polesBelow) {
        Term copy = new Term(origin, factor, varies, symmetric, blocks, size, fillers);
        copy.poles = polesBelow;
        return copy;
    }

    public boolean isCounted() {
        return poles != null;
    }

    public OptionalInt polesBelow(Complex omega) {
        return poles == null ? OptionalInt.empty() : OptionalInt.of(poles.applyAsInt(omega));
    }

    public Origin origin() {
        return origin;
    }

    public Factor factor() {
        return factor;
    }

    /** Whether the matrix itself changes with frequency. */
    public boolean varies() {
        return varies;
    }

    /** Whether it is a constant matrix times a power of -iω. */
    public boolean isPolynomial() {
        return !varies && factor.power().isPresent();
    }

    public boolean isSymmetric() {
        return symmetric;
    }

    public SparsePattern pattern() {
        return blocks.pattern(size.getAsInt(), symmetric);
    }

    /** Zeros on its pattern, found without integrating anything. */
    public SparseMatrix zeros() {
        return new SparseMatrix(pattern(), new double[pattern().entryCount()], null);
    }

    /** The matrix without its factor. The one last asked for is kept. */
    public SparseMatrix matrix(Complex omega) {
        if (!varies) {
            return assembleOnce();
        }
        for (Assembled known : latest.values()) {
            if (known.omega().equals(omega)) {
                return known.matrix();
            }
        }
        latest.remove(Thread.currentThread());
        SparseMatrix matrix = assemble(omega);
        latest.put(Thread.currentThread(), new Assembled(omega, matrix));
        return matrix;
    }

    /** The unknowns that it may couple. */
    public BitSet support() {
        return (BitSet) blocks.support().clone();
    }

    /** Joins the unknowns that it may couple. */
    public void join(DisjointSets sets) {
        blocks.join(sets);
    }

    /** A constant term of the same origin and pattern, as one of several that together stand in for this one. */
    public Term standIn(SparseMatrix matrix, Factor weight) {
        Term sample = new Term(origin, weight, false, symmetric, blocks, size, fillers);
        sample.constant = matrix;
        return sample;
    }

    /** The same term with the matrices of another, which must be equal to its own but for unknowns that neither has. */
    public Term sharing(Term equal) {
        Term copy = new Term(origin, factor, varies, symmetric, blocks, size, fillers);
        copy.lender = equal;
        return copy;
    }

    /** Whether all of some vectors vanish on its unknowns. */
    boolean misses(DenseMatrix vectors) {
        return blocks.support().stream().allMatch(row -> {
            for (int column = 0; column < vectors.columns(); column++) {
                if (vectors.real(row, column) != 0 || vectors.imaginary(row, column) != 0) {
                    return false;
                }
            }
            return true;
        });
    }

    /** f(ω) A x. */
    public DenseMatrix times(Complex omega, DenseMatrix vectors) {
        return unscaledTimes(omega, vectors, false).times(factor.at(omega));
    }

    /** f(ω) Aᵀ x, with no conjugation. */
    public DenseMatrix transposeTimes(Complex omega, DenseMatrix vectors) {
        return unscaledTimes(omega, vectors, !symmetric).times(factor.at(omega));
    }

    DenseMatrix unscaledTimes(Complex omega, DenseMatrix vectors, boolean transposed) {
        if (applied != null) {
            return applied.times(varies ? omega : Complex.ZERO, vectors, transposed);
        }
        return (transposed ? matrix(omega).transpose() : matrix(omega)).times(vectors);
    }

    private synchronized SparseMatrix assembleOnce() {
        SparseMatrix known = constant;
        if (known == null) {
            known = assemble(Complex.ZERO);
            constant = known;
        }
        return known;
    }

    private SparseMatrix assemble(Complex omega) {
        if (lender == null) {
            return blocks.assemble(size.getAsInt(), symmetric, fillers.apply(omega));
        }
        SparseMatrix lent = lender.matrix(omega);
        int[] starts = new int[size.getAsInt() + 1];
        Arrays.setAll(starts, row -> lent.pattern().rowStarts()[Math.min(row, lent.size())]);
        return new SparseMatrix(
                new SparsePattern(starts, lent.pattern().columns(), symmetric), lent.real(), lent.imaginary());
    }

    private record Assembled(Complex omega, SparseMatrix matrix) {}
}
