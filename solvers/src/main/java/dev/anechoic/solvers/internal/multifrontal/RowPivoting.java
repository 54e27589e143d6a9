package dev.anechoic.solvers.internal.multifrontal;

import static dev.anechoic.solvers.internal.multifrontal.Arithmetic.PLAIN;
import static dev.anechoic.solvers.internal.multifrontal.Arithmetic.TRANSPOSED;
import static dev.anechoic.solvers.internal.multifrontal.Arithmetic.UNIT_DIAGONAL;

/** Factorises an unsymmetric strip as L U in Crout's order, with threshold pivoting among its own rows. */
final class RowPivoting {
    private final Panel panel;
    private final Block lower;
    private final Block upper;
    private final Block work;
    private final Block scalar;
    private final Arithmetic arithmetic;
    private final int width;
    private final int rows;
    private int done;
    /** The columns before this one have been applied to the rest of the strip. */
    private int applied;

    RowPivoting(Panel panel, Block work, Block scalar) {
        this.panel = panel;
        this.lower = panel.strip.lower();
        this.upper = panel.strip.upper();
        this.work = work;
        this.scalar = scalar;
        this.arithmetic = lower.arithmetic;
        this.width = lower.columns;
        this.rows = lower.rows;
    }

    void run() {
        // The square at the top is worked on whole, in the lower block.
        for (int i = 0; i < width; i++) {
            arithmetic.copy(width - i - 1, upper.at(i + 1, i), 1, lower.at(i, i + 1), rows);
        }
        int candidate = 0;
        for (int refusals = 0; refusals < width - done; ) {
            refusals = tryPivot(candidate) ? 0 : refusals + 1;
            candidate = candidate + 1 < width ? Math.max(candidate + 1, done) : done;
            if (done - applied >= Panel.BATCH) {
                catchUp();
            }
        }
        catchUp();
        upper.from(width, 0).divideRows(TRANSPOSED, UNIT_DIAGONAL, rows - width, done, lower.from(0, 0));
        upper.from(width, done)
                .subtractProduct(
                        TRANSPOSED, rows - width, width - done, done, upper.from(width, 0), lower.from(done, 0));
        for (int i = 0; i < width; i++) {
            arithmetic.copy(width - i, lower.at(i, i), rows, upper.at(i, i), 1);
        }
        panel.eliminated = done;
    }

    private void catchUp() {
        Block.View left = lower.from(done, applied);
        lower.from(done, done)
                .subtractProduct(PLAIN, rows - done, width - done, done - applied, left, lower.from(applied, done));
        applied = done;
    }

    private boolean tryPivot(int column) {
        arithmetic.copy(rows - done, lower.at(done, column), 1, work.at(done, 0), 1);
        work.down(done, 0)
                .subtractImage(
                        PLAIN, rows - done, done - applied, lower.from(done, applied), lower.down(applied, column));
        int row = work.largestRow(0, done, width);
        double size = work.size(row, 0);
        double rest = work.largestSize(0, width);
        if (!(size > 0 && size >= Panel.THRESHOLD * rest)) {
            return false;
        }
        if (column != done) {
            lower.swapColumns(done, column, 0);
            Panel.swap(panel.columnOrder, done, column);
        }
        arithmetic.copy(rows - done, work.at(done, 0), 1, lower.at(done, done), 1);
        if (row != done) {
            lower.swapRows(done, row, 0, width);
            upper.swapColumns(done, row, width);
            Panel.swap(panel.rowOrder, done, row);
        }
        scalar.set(0, 0, lower.get(done, done).reciprocal());
        arithmetic.scale(rows - done - 1, scalar, lower.at(done + 1, done));
        Block.View above = lower.from(applied, done + 1);
        lower.from(done, done + 1)
                .subtractImage(TRANSPOSED, done - applied, width - done - 1, above, lower.from(done, applied));
        panel.smallestColumn = Math.min(panel.smallestColumn, Math.max(size, rest));
        done++;
        return true;
    }
}
