package dev.anechoic.solvers.sparse;

import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;

/**
 * The default solver: a multifrontal L D Lᵀ or L U factorisation in a nested dissection order, on all
 * threads, with threshold pivoting and iterative refinement.
 */
@Plugin(name = "supernodal", summary = "The built-in sparse direct solver, on all cores.")
public record Supernodal(
        @Option("With auto, large factors are in single precision where that gives the same residual.")
        Precision precision)
        implements SparseSolver {

    public Supernodal() {
        this(Precision.AUTO);
    }

    public static Supernodal defaults() {
        return new Supernodal();
    }

    @Override
    public SparseSolver forManySolves() {
        return new Supernodal(Precision.DOUBLE);
    }

    @Override
    public Plan analyse(SparsePattern pattern) {
        return new SupernodalPlan(pattern, precision);
    }

    /** The precision of the factors. Solutions are refined in double precision either way. */
    public enum Precision {
        /** Single precision where it saves time, and double if refinement then stalls. */
        AUTO,
        /** Always double: better when one factorisation serves many solves in turn. */
        DOUBLE
    }
}
