package dev.anechoic.studies.time.internal;

import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The forces of many cells on several threads. Neighbouring cells form batches, and neighbouring batches form slabs, which
 * all run at once. The first slab that touches an unknown writes to it; the others write to slots of their own, which are
 * added afterwards. So the sums are in one order whatever the number of threads.
 */
final class CellForces {
    private static final int SLAB_VALUES = 12_000;
    private static final int MOST_SLABS = 64;

    /** The nodal values of one batch, which should stay in the processor's cache. */
    private static final int BATCH_VALUES = 24_000;

    private final CellBatch[] batches;
    private final int slabs;

    /** Where each batch writes, like its rows: an unknown, or the complement of a slot. */
    private final int[][][] targets;

    private final double[] slots;

    /** For each slab, the slots to add to its unknowns: an unknown, then its slot, and so on. */
    private final int[][] merges;

    private final WorkerPool team;
    private final CellBatch.Scratch[] scratch;
    private final WorkerPool.Work work = this::slab;
    private final WorkerPool.Work merge = (slab, member) -> merge(slab);
    private double @Nullable [] displacement;
    private double @Nullable [] velocity;
    private double[] forces = new double[0];
    private double step;
    private double lead;
    private boolean physicalOnly;

    CellForces(List<ExplicitCell> cells, int size, WorkerPool team) {
        this.team = team;
        batches = batchesOf(cells);
        long values = cells.stream().mapToLong(cell -> cell.rows().length).sum();
        slabs = (int) Math.min(Math.min(MOST_SLABS, batches.length), 1 + values / SLAB_VALUES);
        targets = new int[batches.length][][];
        merges = dealUnknowns(size);
        slots = new double
                [Arrays.stream(merges).mapToInt(pairs -> pairs.length / 2).sum()];
        scratch = Stream.generate(() -> new CellBatch.Scratch(
                        most(batch -> batch.kind.size()),
                        most(batch -> batch.kind.components()),
                        most(batch -> batch.lanes)))
                .limit(team.size())
                .toArray(CellBatch.Scratch[]::new);
    }

    /** The integrals that matched layers keep. */
    Stream<double[]> memory() {
        return Arrays.stream(batches).flatMap(CellBatch::memory);
    }

    /** Subtracts K u + C v, and advances the matched layers by a step. */
    void advance(double[] u, double[] v, double[] out, double byStep, double withLead) {
        step = byStep;
        lead = withLead;
        run(u, v, out, false);
    }

    /** Subtracts K u + C v with no stretch; either may be left out, and so may the exteriors. */
    void subtract(double @Nullable [] u, double @Nullable [] v, double[] out, boolean withoutExteriors) {
        step = 0;
        run(u, v, out, withoutExteriors);
    }

    boolean isViscous() {
        return Arrays.stream(batches).anyMatch(batch -> batch.kind.viscous());
    }

    private void run(double @Nullable [] u, double @Nullable [] v, double[] out, boolean withoutExteriors) {
        displacement = u;
        velocity = v;
        forces = out;
        physicalOnly = withoutExteriors;
        team.run(0, slabs, work);
        team.run(0, slabs, merge);
    }

    private void slab(int slab, int member) {
        for (int b = startOf(slab); b < startOf(slab + 1); b++) {
            CellBatch batch = batches[b];
            double[] field = batch.kind.viscous() ? velocity : displacement;
            if (field != null && (!physicalOnly || batch.kind.physical())) {
                batch.apply(field, scratch[member], step, lead);
                for (int i = 0; i < targets[b].length; i++) {
                    scatter(scratch[member].forces[i], targets[b][i]);
                }
            }
        }
    }

    private void scatter(double[] values, int[] to) {
        for (int lane = 0; lane < to.length; lane++) {
            if (to[lane] >= 0) {
                forces[to[lane]] -= values[lane];
            } else {
                slots[~to[lane]] -= values[lane];
            }
        }
    }

    private void merge(int slab) {
        int[] pairs = merges[slab];
        for (int i = 0; i < pairs.length; i += 2) {
            forces[pairs[i]] += slots[pairs[i + 1]];
            slots[pairs[i + 1]] = 0;
        }
    }

    private int startOf(int slab) {
        return (int) ((long) slab * batches.length / slabs);
    }

    private int most(ToIntFunction<CellBatch> measure) {
        return Arrays.stream(batches).mapToInt(measure).max().orElse(0);
    }

    /** Fills the targets, and returns the merges. */
    private int[][] dealUnknowns(int size) {
        int[] owner = new int[size];
        int[] slotOf = new int[size];
        Arrays.fill(owner, -1);
        Arrays.fill(slotOf, -1);
        List<IntStream.Builder> pairs =
                Stream.generate(IntStream::builder).limit(slabs).toList();
        int count = 0;
        for (int slab = 0; slab < slabs; slab++) {
            int firstSlot = count;
            for (int b = startOf(slab); b < startOf(slab + 1); b++) {
                targets[b] = batches[b].rows.clone();
                for (int i = 0; i < targets[b].length; i++) {
                    int[] to = targets[b][i].clone();
                    for (int lane = 0; lane < to.length; lane++) {
                        int row = to[lane];
                        owner[row] = owner[row] < 0 ? slab : owner[row];
                        if (owner[row] != slab && slotOf[row] < firstSlot) {
                            slotOf[row] = count++;
                            pairs.get(owner[row]).add(row).add(slotOf[row]);
                        }
                        to[lane] = owner[row] == slab ? row : ~slotOf[row];
                    }
                    targets[b][i] = Arrays.equals(to, targets[b][i]) ? targets[b][i] : to;
                }
            }
        }
        return pairs.stream().map(some -> some.build().toArray()).toArray(int[][]::new);
    }

    private static CellBatch[] batchesOf(List<ExplicitCell> cells) {
        List<List<ExplicitCell>> groups = new ArrayList<>();
        ZOrder.sort(cells, ExplicitCell::place).stream()
                .collect(Collectors.groupingBy(ExplicitCell::kind, LinkedHashMap::new, Collectors.toList()))
                .forEach((kind, alike) -> {
                    int lanes = Math.max(16, Math.min(LaneMap.MOST_LANES, BATCH_VALUES / kind.size()));
                    long count = (alike.size() + lanes - 1) / lanes;
                    for (long b = 0; b < count; b++) {
                        groups.add(alike.subList(
                                (int) (b * alike.size() / count), (int) ((b + 1) * alike.size() / count)));
                    }
                });
        CellBatch[] batches = new CellBatch[groups.size()];
        Parallel.forEach(
                batches.length,
                b -> batches[b] = new CellBatch(groups.get(b).get(0).kind(), groups.get(b)));
        return batches;
    }
}
