package dev.anechoic.solvers.internal.mumps;

import dev.anechoic.solvers.internal.multifrontal.AssemblyTree;
import dev.anechoic.solvers.internal.refinement.Factors;
import dev.anechoic.solvers.internal.refinement.ScaledMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.support.Memory;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands one pattern to MUMPS, to estimate the cost of its factors or to compute them. */
public final class MumpsAnalysis {
    private static final int GIVEN_ORDER = 1;
    // The numbers of entries of ICNTL, and then of INFOG.
    private static final int COLUMN_PERMUTATION = 6;
    private static final int ORDERING = 7;
    private static final int SCALING = 8;
    private static final int SYMMETRIC_ORDERING = 12;
    private static final int SEQUENTIAL_ROOT = 13;
    private static final int WORKSPACE_MARGIN = 14;
    private static final int OUT_OF_CORE = 22;
    private static final int LOW_RANK = 35;
    private static final int MEGABYTES = 16;
    private static final int FACTOR_ENTRIES = 20;
    private static final int MEGABYTES_OUT_OF_CORE = 26;

    private final SparsePattern pattern;
    private final MumpsSettings settings;
    private final int[] positions;
    private @Nullable Estimate estimate;

    public MumpsAnalysis(SparsePattern pattern, MumpsSettings settings) {
        this.pattern = pattern;
        this.settings = settings;
        positions = settings.ordering() == GIVEN_ORDER
                ? Arrays.stream(new AssemblyTree(pattern).positions())
                        .map(position -> position + 1)
                        .toArray()
                : new int[0];
    }

    /** What MUMPS expects for a complex matrix. */
    public synchronized Estimate estimate() {
        if (estimate == null) {
            try (MumpsInstance instance = MumpsInstance.start(false, pattern.isSymmetric(), settings.scratch())) {
                analyse(instance, false);
                long told = instance.info(FACTOR_ENTRIES);
                long entries = told < 0 ? -1_000_000 * told : told;
                estimate = new Estimate(entries, instance.measure(1) / 2, bytes(instance));
            }
        }
        return estimate;
    }

    /** Factorises R A C, exactly or with its low-rank blocks compressed. */
    public Factors factorise(ScaledMatrix matrix, boolean compressed) {
        boolean real = !matrix.original().hasImaginaryPart();
        MumpsInstance instance = MumpsInstance.start(real, pattern.isSymmetric(), settings.scratch());
        try {
            // Pivots that ScaLAPACK takes would be left out of the count of negative ones.
            instance.control(SEQUENTIAL_ROOT, real && pattern.isSymmetric() ? 1 : 0);
            analyse(instance, compressed);
            Memory.require(
                    compressed ? bytes(instance) / 4 : bytes(instance),
                    "Factorising " + pattern.size() + " unknowns with MUMPS");
            writeValues(matrix, real ? null : matrix.original().imaginary(), instance);
            int status = -9;
            // Delayed pivots can outgrow the workspace, whose margin is in per cent.
            for (int margin = 30;
                    margin < 2_000_000 && List.of(-8, -9, -17, -20).contains(status);
                    margin *= 3) {
                instance.control(WORKSPACE_MARGIN, margin);
                status = pattern.size() == 0 ? 0 : instance.run(MumpsInstance.FACTORISE);
            }
            MumpsFactors.check(status, instance);
            return new MumpsFactors(instance, real);
        } catch (RuntimeException | Error e) {
            instance.close();
            throw e;
        }
    }

    private void analyse(MumpsInstance instance, boolean compressed) {
        instance.set("n", pattern.size());
        instance.entryCount(pattern.entryCount());
        var rows = instance.array("irn", 4L * pattern.entryCount());
        var columns = instance.array("jcn", 4L * pattern.entryCount());
        for (int row = 0; row < pattern.size(); row++) {
            int start = pattern.rowStarts()[row];
            int[] indices = Arrays.stream(pattern.columns(), start, pattern.rowStarts()[row + 1])
                    .map(column -> column + 1)
                    .toArray();
            columns.write(4L * start, indices, 0, indices.length);
            Arrays.fill(indices, row + 1);
            rows.write(4L * start, indices, 0, indices.length);
        }
        instance.array("perm_in", 4L * positions.length).write(0, positions, 0, positions.length);
        // The matrix comes scaled, and the analysis is to look at the pattern alone.
        instance.control(COLUMN_PERMUTATION, 0);
        instance.control(SCALING, 0);
        instance.control(SYMMETRIC_ORDERING, 1);
        instance.control(ORDERING, settings.ordering());
        instance.control(OUT_OF_CORE, settings.outOfCore() ? 1 : 0);
        instance.control(LOW_RANK, compressed ? 2 : 0);
        instance.cutBlocksInOrder();
        instance.threshold(7, compressed ? settings.lowRank() : 0);
        MumpsFactors.check(pattern.size() == 0 ? 0 : instance.run(MumpsInstance.ANALYSE), instance);
    }

    /** The working memory of the rank that needs most. */
    private long bytes(MumpsInstance instance) {
        return 1_000_000L * instance.info(settings.outOfCore() ? MEGABYTES_OUT_OF_CORE : MEGABYTES);
    }

    private void writeValues(ScaledMatrix matrix, double @Nullable [] imaginary, MumpsInstance instance) {
        int width = imaginary == null ? 1 : 2;
        var values = instance.array("a", 8L * width * pattern.entryCount());
        for (int row = 0; row < pattern.size(); row++) {
            int start = pattern.rowStarts()[row];
            double[] scaled = new double[width * (pattern.rowStarts()[row + 1] - start)];
            for (int i = 0; i < scaled.length; i++) {
                int entry = start + i / width;
                double part = imaginary != null && i % 2 == 1
                        ? imaginary[entry]
                        : matrix.original().real()[entry];
                scaled[i] = part * matrix.rowScales()[row] * matrix.columnScales()[pattern.columns()[entry]];
            }
            values.write(8L * width * start, scaled, 0, scaled.length);
        }
    }

    /** The size and cost of the factors. */
    public record Estimate(long entries, double multiplyAdds, long bytes) {}
}
