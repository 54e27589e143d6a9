package dev.anechoic.studies.periodic;

import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.periodic.internal.BlochModeSynthesis;
import dev.anechoic.studies.periodic.internal.Substructure;
import dev.anechoic.studies.periodic.internal.SynthesisSizing;
import dev.anechoic.studies.periodic.internal.UnitCell;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The settings of Bloch mode synthesis. Its two switches give the four variants of Krattiger and Hussein. */
public record BlochModes(
        @Option("The relative error in frequency to size the model for.")
        double tolerance,

        @Option("The number of modes of the interior; by default enough for the tolerance.") @Nullable
        Integer interiorModes,

        @Option("The number of modes of the boundary; by default enough for the tolerance.") @Nullable
        Integer boundaryModes,

        @Option("Whether the dropped interior modes follow statically, which gains about two digits.")
        boolean enhanced,

        @Option("Whether the boundary is reduced too, and not kept node by node.")
        boolean reduceBoundary) {
    public BlochModes {
        Require.that("tolerance", tolerance > 0 && tolerance < 1, "must lie between 0 and 1");
        Require.between("interior_modes", Objects.requireNonNullElse(interiorModes, 1), 1, 5000);
        Require.between("boundary_modes", Objects.requireNonNullElse(boundaryModes, 1), 1, 5000);
        Require.that("boundary_modes", boundaryModes == null || reduceBoundary, "goes with 'reduce_boundary'");
    }

    public BlochModes() {
        this(1e-3, null, null, true, true);
    }

    public static BlochModes within(double tolerance) {
        return new BlochModes(tolerance, null, null, true, true);
    }

    public BlochModes interiorModes(int count) {
        return Options.with(this, "interior_modes", count);
    }

    public BlochModes boundaryModes(int count) {
        return Options.with(this, "boundary_modes", count);
    }

    public BlochModes enhanced(boolean wanted) {
        return Options.with(this, "enhanced", wanted);
    }

    public BlochModes reduceBoundary(boolean wanted) {
        return Options.with(this, "reduce_boundary", wanted);
    }

    public BlochModes tolerance(double given) {
        return Options.with(this, "tolerance", given);
    }

    /** The reduced model of a cell, good for so many bands. */
    BlochModeSynthesis reduce(UnitCell cell, int bands, SparseSolver solver, Log log) {
        return log.time("reduction", () -> {
            try (Substructure parts = new Substructure(cell, solver)) {
                return new SynthesisSizing(parts, enhanced, bands, cell.tiling().shift(0).length)
                        .choose(
                                interiorModes,
                                reduceBoundary ? boundaryModes : Integer.valueOf(parts.sharedCount()),
                                tolerance,
                                log);
            }
        });
    }
}
