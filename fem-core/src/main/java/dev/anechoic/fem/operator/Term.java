package dev.anechoic.fem.operator;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import java.util.function.Function;
import java.util.function.IntSupplier;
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
    private volatile @Nullable Assembled latest;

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

    public boolean isSymmetric() {
        return symmetric;
    }

    public SparsePattern pattern() {
        return blocks.pattern(size.getAsInt(), symmetric);
    }

    /** The matrix without its factor. The one last asked for is kept. */
    public SparseMatrix matrix(Complex omega) {
        Complex key = varies ? omega : Complex.ZERO;
        Assembled known = latest;
        if (known == null || !known.omega().equals(key)) {
            known = varies ? assemble(key) : assembleOnce();
            latest = known;
        }
        return known.matrix();
    }

    /** f(ω) A x. */
    public DenseMatrix times(Complex omega, DenseMatrix vectors) {
        return matrix(omega).times(vectors).times(factor.at(omega));
    }

    private synchronized Assembled assembleOnce() {
        Assembled known = latest;
        if (known == null) {
            known = assemble(Complex.ZERO);
            latest = known;
        }
        return known;
    }

    private Assembled assemble(Complex omega) {
        return new Assembled(omega, blocks.assemble(size.getAsInt(), symmetric, fillers.apply(omega)));
    }

    private record Assembled(Complex omega, SparseMatrix matrix) {}
}
