package dev.anechoic.solvers.sparse;

import dev.anechoic.solvers.internal.mumps.MumpsAnalysis;
import dev.anechoic.solvers.internal.mumps.MumpsSettings;
import dev.anechoic.solvers.internal.refinement.ScaledMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The MUMPS solver, from the system's packages, for models that outgrow one machine's memory. Its solutions are refined
 * and checked as those of the default solver are.
 */
@Plugin(name = "mumps", summary = "MUMPS, if it is installed: out of core, with low-rank factors, or across MPI ranks.")
public record Mumps(
        @Option("Whether to keep the factors on disk.") boolean outOfCore,

        @Option("The folder for those files; by default TMPDIR, or else the system's temporary one.") @Nullable
        String scratch,

        @Option("Whether to compress the factors in low-rank blocks. Exact ones replace them if refinement stalls.")
        boolean lowRank,

        @Option("The tolerance of that compression.") double lowRankTolerance,

        @Option("Anechoic's nested dissection, or an ordering of MUMPS's, which picks another if it lacks that one.")
        Ordering ordering)
        implements SparseSolver {
    public Mumps {
        Require.that("low_rank_tolerance", lowRankTolerance > 0 && lowRankTolerance < 1, "must lie between 0 and 1");
        Require.that(
                "scratch",
                scratch == null
                        || (new File(scratch).isDirectory() && scratch.getBytes(StandardCharsets.UTF_8).length < 200),
                "must be a folder that exists, with a path of under 200 bytes");
    }

    public Mumps() {
        this(false, null, false, 1e-8, Ordering.DISSECTION);
    }

    public static Mumps defaults() {
        return new Mumps();
    }

    /** Whether the sequential library can be loaded, and is of a version that we know. */
    public static boolean isInstalled() {
        try {
            defaults().factorise(SparseMatrix.builder(0, true).build()).close();
            return true;
        } catch (InputException absent) {
            return false;
        }
    }

    public Mumps onDisk(Path folder) {
        return new Mumps(true, folder.toString(), lowRank, lowRankTolerance, ordering);
    }

    public Mumps compressed(double tolerance) {
        return new Mumps(outOfCore, scratch, true, tolerance, ordering);
    }

    public Mumps ordering(Ordering chosen) {
        return new Mumps(outOfCore, scratch, lowRank, lowRankTolerance, chosen);
    }

    @Override
    public Plan analyse(SparsePattern pattern) {
        String temporary = System.getenv().getOrDefault("TMPDIR", "");
        if (outOfCore && scratch == null && new File(temporary).isDirectory()) {
            return onDisk(Path.of(temporary)).analyse(pattern);
        }
        String folder = scratch == null ? System.getProperty("java.io.tmpdir") : scratch;
        return new MumpsPlan(
                pattern,
                new MumpsAnalysis(pattern, new MumpsSettings(ordering.code, outOfCore, lowRankTolerance, folder)),
                lowRank);
    }

    /** Ways to order the unknowns. */
    public enum Ordering {
        DISSECTION(1),
        AMD(0),
        SCOTCH(3),
        PORD(4),
        METIS(5),
        AUTO(7);

        private final int code;

        Ordering(int code) {
            this.code = code;
        }
    }

    /** Compressed factors take the place that single-precision ones have in the default solver. */
    private record MumpsPlan(SparsePattern pattern, MumpsAnalysis analysis, boolean compressed) implements Plan {
        @Override
        public long factorEntries() {
            return analysis.estimate().entries();
        }

        @Override
        public double multiplyAdds() {
            return analysis.estimate().multiplyAdds();
        }

        @Override
        public long bytes() {
            return analysis.estimate().bytes();
        }

        @Override
        public Factorisation factorise(SparseMatrix matrix) {
            if (!matrix.pattern().equals(pattern)) {
                throw new IllegalArgumentException("The matrix does not have the pattern that was analysed");
            }
            ScaledMatrix scaled = new ScaledMatrix(matrix);
            return new RefinedFactors(scaled, compressed, inexact -> analysis.factorise(scaled, inexact));
        }
    }
}
