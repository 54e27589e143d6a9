package dev.anechoic.solvers.internal.multifrontal;

import static dev.anechoic.solvers.internal.multifrontal.Arithmetic.TRANSPOSED;

import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A dense frontal matrix, as strips. Its rows are the pivots that its children delayed, its own pivots
 * and its border. After elimination, the strips that are left hold the update for its parent.
 */
final class Front {
    private static final int PARALLEL_ROWS = 400;

    /** The position in the solution vector of each row. */
    final int[] slots;

    final List<Strip> strips = new ArrayList<>();
    private final Arena arena;
    private final boolean symmetric;
    private final int pivotStrips;

    Front(Arena arena, boolean symmetric, int[] slots, int pivots) {
        this.arena = arena;
        this.symmetric = symmetric;
        this.slots = slots;
        addStrips(0, pivots, true);
        pivotStrips = strips.size();
        addStrips(pivots, slots.length - pivots, false);
    }

    private void addStrips(int first, int columns, boolean lasting) {
        int count = Strip.count(columns, slots.length);
        for (int i = 0; i < count; i++) {
            int start = first + Strip.boundary(i, count, columns);
            strips.add(allocate(start, first + Strip.boundary(i + 1, count, columns), lasting));
        }
    }

    private Strip allocate(int start, int end, boolean lasting) {
        return Strip.allocate(arena, symmetric, lasting, start, slots.length - start, end - start);
    }

    /** The first row that is not eliminated. */
    int remainder() {
        return strips.isEmpty() ? slots.length : strips.get(0).start();
    }

    /** Runs a loop over strips, on several threads if the front is large enough to repay them. */
    void forEach(int count, IntConsumer body) {
        if (slots.length - remainder() > PARALLEL_ROWS) {
            Parallel.forEach(count, body);
        } else {
            for (int i = 0; i < count; i++) {
                body.accept(i);
            }
        }
    }

    /** Eliminates all the pivots that are stable. Each strip is factorised while the others are updated. */
    List<Panel> eliminate() {
        List<Panel> panels = new ArrayList<>();
        Step[] steps = new Step[pivotStrips];
        steps[0] = factorise(strips.remove(0));
        for (int i = 0; i < pivotStrips; i++) {
            Step step = steps[i];
            int next = i + 1;
            forEach(strips.size(), target -> {
                update(step, strips.get(target));
                if (target == 0 && next < pivotStrips) {
                    steps[next] = factorise(widened(strips.get(0), step.panel));
                }
            });
            Panel panel = step.panel;
            if (next < pivotStrips) {
                strips.remove(0);
            } else if (panel.delayed() > 0) {
                Strip delayed = allocate(panel.strip.end() - panel.delayed(), panel.strip.end(), false);
                panel.strip.copyInto(delayed, panel.eliminated);
                strips.add(0, delayed);
            }
            arena.release(step.work);
            panel.strip.releaseFrom(arena, panel.eliminated);
            if (panel.eliminated > 0) {
                panels.add(panel);
            }
        }
        return panels;
    }

    private Step factorise(Strip strip) {
        Panel panel = new Panel(strip, slots);
        Block work = arena.passing(strip.lower().rows, symmetric ? strip.width() : 1);
        Block scalar = arena.passing(1, 1);
        if (symmetric) {
            new SymmetricPivoting(panel, work, scalar).run();
        } else {
            new RowPivoting(panel, work, scalar).run();
        }
        arena.release(scalar);
        return new Step(panel, work);
    }

    /** A strip with the columns that the panel before it delayed put in front. */
    private Strip widened(Strip strip, Panel before) {
        if (before.delayed() == 0) {
            return strip;
        }
        Strip wide = allocate(strip.start() - before.delayed(), strip.end(), true);
        before.strip.copyInto(wide, before.eliminated);
        strip.copyInto(wide, 0);
        strip.releaseFrom(arena, 0);
        return wide;
    }

    private void update(Step step, Strip target) {
        Strip source = step.panel.strip;
        int row = target.start() - source.start();
        subtract(target.lower(), source.lower(), symmetric ? step.work : source.upper(), row, step.panel.eliminated);
        if (!symmetric) {
            subtract(target.upper(), source.upper(), source.lower(), row, step.panel.eliminated);
        }
    }

    private void subtract(Block target, Block left, Block right, int row, int depth) {
        target.from(0, 0)
                .subtractProduct(TRANSPOSED, target.rows, target.columns, depth, left.from(row, 0), right.from(row, 0));
    }

    void release() {
        for (Strip strip : strips) {
            strip.releaseFrom(arena, 0);
        }
        strips.clear();
    }

    /** A panel, with the work block that its updates need. */
    private record Step(Panel panel, Block work) {}
}
