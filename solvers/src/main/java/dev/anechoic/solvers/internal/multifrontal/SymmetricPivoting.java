package dev.anechoic.solvers.internal.multifrontal;

import static dev.anechoic.solvers.internal.multifrontal.Arithmetic.PLAIN;
import static dev.anechoic.solvers.internal.multifrontal.Arithmetic.TRANSPOSED;

import org.hipparchus.complex.Complex;

/**
 * Factorises a strip as L D Lᵀ, with the threshold test on 1 by 1 and 2 by 2 pivots of Duff and Reid,
 * "The multifrontal solution of indefinite sparse symmetric linear equations". A candidate column is
 * brought up to date in the work block, so a refusal leaves the strip untouched.
 */
final class SymmetricPivoting {
    private final Panel panel;
    private final Block strip;
    /** Ends up holding L D. */
    private final Block work;

    private final Block scalar;
    private final Arithmetic arithmetic;
    private int done;
    /** The columns before this one have been applied to the rest of the strip. */
    private int applied;

    SymmetricPivoting(Panel panel, Block work, Block scalar) {
        this.panel = panel;
        this.strip = panel.strip.lower();
        this.work = work;
        this.scalar = scalar;
        this.arithmetic = strip.arithmetic;
    }

    void run() {
        int width = strip.columns;
        int candidate = 0;
        for (int refusals = 0; refusals < width - done; ) {
            refusals = tryPivot(candidate) ? 0 : refusals + 1;
            candidate = candidate + 1 < width ? Math.max(candidate + 1, done) : done;
            if (done - applied >= Panel.BATCH) {
                catchUp();
            }
        }
        catchUp();
        panel.eliminated = done;
    }

    private void catchUp() {
        Block.View left = strip.from(done, applied);
        Block.View right = work.from(done, applied);
        strip.from(done, done)
                .subtractProduct(TRANSPOSED, strip.rows - done, strip.columns - done, done - applied, left, right);
        applied = done;
    }

    private boolean tryPivot(int column) {
        Complex first = load(column, done);
        double rest = work.largestSize(done, done);
        if (isStable(first, rest)) {
            acceptSingle(column, first, rest);
            return true;
        }
        int partner = work.largestRow(done, done, strip.columns);
        if (partner == column || !(work.size(partner, done) > 0)) {
            return false;
        }
        Complex coupling = work.get(partner, done);
        Complex second = load(partner, done + 1);
        work.set(partner, done, 0, 0);
        work.set(column, done + 1, 0, 0);
        double firstRest = work.largestSize(done, done);
        double secondRest = work.largestSize(done + 1, done);
        double tie = size(coupling);
        if (isStable(second, Math.max(secondRest, tie))) {
            acceptSingle(partner, load(partner, done), Math.max(secondRest, tie));
            return true;
        }
        Complex determinant = first.multiply(second).subtract(coupling.multiply(coupling));
        double growth =
                Math.max(size(second) * firstRest + tie * secondRest, tie * firstRest + size(first) * secondRest);
        if (!(size(determinant) > 0.1 * tie * tie && size(determinant) >= Panel.THRESHOLD * growth)) {
            return false;
        }
        exchange(done, column, 2);
        exchange(done + 1, partner == done ? column : partner, 2);
        panel.smallestColumn = Math.min(panel.smallestColumn, rest);
        panel.negativePivots += determinant.getReal() < 0 ? 1 : first.getReal() < 0 ? 2 : 0;
        acceptPair(second.divide(determinant), coupling.negate().divide(determinant), first.divide(determinant));
        return true;
    }

    private static boolean isStable(Complex pivot, double rest) {
        return size(pivot) > 0 && size(pivot) >= Panel.THRESHOLD * rest;
    }

    private static double size(Complex value) {
        return Math.abs(value.getReal()) + Math.abs(value.getImaginary());
    }

    /** Puts an up-to-date column into the work block, and takes its diagonal entry out. */
    private Complex load(int column, int into) {
        if (column > done) {
            arithmetic.copy(column - done, strip.at(column, done), strip.rows, work.at(done, into), 1);
        }
        arithmetic.copy(strip.rows - column, strip.at(column, column), 1, work.at(column, into), 1);
        Block.View left = strip.from(done, applied);
        work.down(done, into).subtractImage(PLAIN, strip.rows - done, done - applied, left, work.from(column, applied));
        Complex diagonal = work.get(column, into);
        work.set(column, into, 0, 0);
        return diagonal;
    }

    private void acceptSingle(int column, Complex pivot, double rest) {
        exchange(done, column, 1);
        Complex inverse = pivot.reciprocal();
        setMultiple(done, inverse);
        record(4 * done, inverse);
        panel.smallestColumn = Math.min(panel.smallestColumn, Math.max(size(pivot), rest));
        panel.negativePivots += pivot.getReal() < 0 ? 1 : 0;
        done++;
    }

    /** Takes the entries of the inverse of the pivot. The pivot's own rows are zero in the work block. */
    private void acceptPair(Complex first, Complex coupling, Complex second) {
        setMultiple(done, first);
        setMultiple(done + 1, second);
        scalar.set(0, 0, coupling);
        arithmetic.addMultiple(strip.rows - done, scalar, work.at(done, done + 1), strip.at(done, done));
        arithmetic.addMultiple(strip.rows - done, scalar, work.at(done, done), strip.at(done, done + 1));
        record(4 * done, first);
        record(4 * done + 2, coupling);
        record(4 * done + 4, second);
        done += 2;
    }

    private void setMultiple(int column, Complex factor) {
        scalar.set(0, 0, factor);
        arithmetic.copy(strip.rows - done, work.at(done, column), 1, strip.at(done, column), 1);
        arithmetic.scale(strip.rows - done, scalar, strip.at(done, column));
    }

    private void record(int at, Complex value) {
        panel.inverse[at] = value.getReal();
        panel.inverse[at + 1] = value.getImaginary();
    }

    /** Swaps two unknowns, low before high, in the stored triangle and in the loaded columns. */
    private void exchange(int low, int high, int loaded) {
        if (low == high) {
            return;
        }
        strip.swapRows(low, high, 0, low);
        arithmetic.swap(1, strip.at(low, low), 1, strip.at(high, high), 1);
        arithmetic.swap(high - low - 1, strip.at(low + 1, low), 1, strip.at(high, low + 1), strip.rows);
        strip.swapColumns(low, high, high + 1);
        work.swapRows(low, high, applied, done + loaded);
        Panel.swap(panel.rowOrder, low, high);
    }
}
