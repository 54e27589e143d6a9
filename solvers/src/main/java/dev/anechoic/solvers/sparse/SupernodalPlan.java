package dev.anechoic.solvers.sparse;

import dev.anechoic.solvers.internal.multifrontal.Arithmetic;
import dev.anechoic.solvers.internal.multifrontal.SymbolicAnalysis;
import dev.anechoic.solvers.internal.refinement.ScaledMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.support.Memory;

/** Chooses the precision of each factorisation of one pattern, and checks that it will fit. */
final class SupernodalPlan implements SparseSolver.Plan {
    /** Single precision pays when the multiply-adds per factor entry outweigh the added substitutions. */
    private static final double SINGLE_INTENSITY = 150;

    private static final double SINGLE_WORK = 5e8;

    private final SparsePattern pattern;
    private final SymbolicAnalysis analysis;
    /** Turns false for good once single precision has failed on some matrix. */
    private volatile boolean single;

    SupernodalPlan(SparsePattern pattern, Supernodal.Precision precision) {
        this.pattern = pattern;
        analysis = new SymbolicAnalysis(pattern);
        single = precision == Supernodal.Precision.AUTO
                && multiplyAdds() > Math.max(SINGLE_WORK, SINGLE_INTENSITY * factorEntries());
    }

    @Override
    public long factorEntries() {
        return analysis.tree().factorEntries();
    }

    @Override
    public double multiplyAdds() {
        return analysis.tree().multiplyAdds();
    }

    @Override
    public long bytes() {
        return analysis.bytes(Arithmetic.of(false, single));
    }

    @Override
    public Factorisation factorise(SparseMatrix matrix) {
        if (!matrix.pattern().equals(pattern)) {
            throw new IllegalArgumentException("The matrix does not have the pattern that was analysed");
        }
        ScaledMatrix scaled = new ScaledMatrix(matrix);
        return new RefinedFactors(scaled, single, inSingle -> {
            if (!inSingle) {
                single = false;
            }
            Memory.require(
                    analysis.bytes(Arithmetic.of(matrix.isReal(), inSingle)),
                    "Factorising " + matrix.size() + " unknowns");
            return analysis.factorise(scaled, inSingle);
        });
    }
}
