package dev.anechoic.solvers.sparse;

import dev.anechoic.solvers.internal.nativelib.NativeLibraries;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;

/**
 * The default solver: a multifrontal L D Lᵀ or L U factorisation in a nested dissection order, on all
 * threads, with threshold pivoting and iterative refinement.
 */
@Plugin(name = "supernodal", summary = "The built-in sparse direct solver, on all cores.")
public record Supernodal(
        @Option("auto keeps large factors in single precision where that gives the same residual; double never does")
        Precision precision)
        implements SparseSolver {

    public Supernodal() {
        this(Precision.AUTO);
    }

    public static Supernodal defaults() {
        return new Supernodal();
    }

    /** Starts to load its native libraries in the background, to save time later. */
    public static void preload() {
        NativeLibraries.preload();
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
