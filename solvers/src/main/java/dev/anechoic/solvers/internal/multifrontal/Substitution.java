package dev.anechoic.solvers.internal.multifrontal;

import static dev.anechoic.solvers.internal.multifrontal.Arithmetic.PLAIN;
import static dev.anechoic.solvers.internal.multifrontal.Arithmetic.TRANSPOSED;
import static dev.anechoic.solvers.internal.multifrontal.Arithmetic.UNIT_DIAGONAL;

import java.util.Arrays;

/**
 * Applies panels to a set of vectors. These are stored by rows, so that BLAS sees their transpose.
 * Real factors treat the real and imaginary parts as separate vectors.
 */
final class Substitution implements AutoCloseable {
    private final Arithmetic arithmetic;
    private final double[] vectors;
    /** The doubles in one row. */
    private final int width;

    private final int count;
    private final Arena arena;
    private final Block gathered;

    /** Rows that other threads add to as well, in rising order, and what this one has to add to them. */
    private int[] shared = new int[0];

    private double[] owed = new double[0];

    Substitution(Arithmetic arithmetic, double[] vectors, int width, int tallest) {
        this.arithmetic = arithmetic;
        this.vectors = vectors;
        this.width = width;
        count = width / arithmetic.parts;
        arena = new Arena(arithmetic, (long) count * tallest * arithmetic.bytes);
        gathered = arena.lasting(count, tallest);
    }

    /** From now on, leaves alone some rows that follow all others. It sums its changes to them in the array that it gives. */
    double[] deferring(int[] rows) {
        shared = rows;
        owed = new double[width * rows.length];
        return owed;
    }

    /** Divides by the panel's part of L, and of D. */
    void forward(Panel panel) {
        Block lower = panel.strip.lower();
        int pivots = panel.eliminated;
        int start = panel.strip.start();
        for (int i = 0; i < lower.rows; i++) {
            gather(panel.slots[start + (i < lower.columns ? panel.rowOrder[i] : i)], i);
        }
        int rest = lower.rows - pivots;
        if (count == 1) {
            gathered.from(0, 0).divide(PLAIN, UNIT_DIAGONAL, pivots, lower.from(0, 0));
            gathered.from(0, pivots).subtractImage(PLAIN, rest, pivots, lower.from(pivots, 0), gathered.from(0, 0));
        } else {
            gathered.from(0, 0).divideRows(TRANSPOSED, UNIT_DIAGONAL, count, pivots, lower.from(0, 0));
            gathered.from(0, pivots)
                    .subtractProduct(TRANSPOSED, count, rest, pivots, gathered.from(0, 0), lower.from(pivots, 0));
        }
        for (int i = 0; i < lower.rows; i++) {
            scatter(i, panel.slots[start + i]);
        }
        if (panel.isSymmetric()) {
            divideByPivots(panel);
        }
    }

    private void divideByPivots(Panel panel) {
        double[] inverse = panel.inverse;
        for (int i = 0; i < panel.eliminated; i++) {
            int first = width * panel.slots[panel.strip.start() + i];
            int at = 4 * i;
            boolean pair = inverse[at + 2] != 0 || inverse[at + 3] != 0;
            int second = pair ? width * panel.slots[panel.strip.start() + ++i] : first;
            for (int part = 0; arithmetic.parts == 1 && part < width; part++) {
                double x = vectors[first + part];
                double y = vectors[second + part];
                vectors[first + part] = inverse[at] * x + inverse[at + 2] * y;
                if (pair) {
                    vectors[second + part] = inverse[at + 2] * x + inverse[at + 4] * y;
                }
            }
            for (int part = 0; arithmetic.parts == 2 && part < width; part += 2) {
                double xr = vectors[first + part];
                double xi = vectors[first + part + 1];
                double yr = vectors[second + part];
                double yi = vectors[second + part + 1];
                combine(first + part, inverse, at, xr, xi, yr, yi);
                if (pair) {
                    combine(second + part, inverse, at + 2, xr, xi, yr, yi);
                }
            }
        }
    }

    /** Stores a x + b y, where a and b follow each other in {@code factors}. */
    private void combine(int to, double[] factors, int at, double xr, double xi, double yr, double yi) {
        vectors[to] = factors[at] * xr - factors[at + 1] * xi + factors[at + 2] * yr - factors[at + 3] * yi;
        vectors[to + 1] = factors[at] * xi + factors[at + 1] * xr + factors[at + 2] * yi + factors[at + 3] * yr;
    }

    /** Divides by the panel's part of Lᵀ, or of U. */
    void backward(Panel panel) {
        Block upper = panel.strip.upper();
        int pivots = panel.eliminated;
        int start = panel.strip.start();
        for (int i = 0; i < upper.rows; i++) {
            gather(panel.slots[start + i], i);
        }
        int rest = upper.rows - pivots;
        int diagonal = panel.isSymmetric() ? UNIT_DIAGONAL : Arithmetic.STORED_DIAGONAL;
        if (count == 1) {
            gathered.from(0, 0)
                    .subtractImage(TRANSPOSED, rest, pivots, upper.from(pivots, 0), gathered.from(0, pivots));
            gathered.from(0, 0).divide(TRANSPOSED, diagonal, pivots, upper.from(0, 0));
        } else {
            gathered.from(0, 0)
                    .subtractProduct(PLAIN, count, pivots, rest, gathered.from(0, pivots), upper.from(pivots, 0));
            gathered.from(0, 0).divideRows(PLAIN, diagonal, count, pivots, upper.from(0, 0));
        }
        for (int i = 0; i < upper.columns; i++) {
            scatter(i, panel.slots[start + panel.columnOrder[i]]);
        }
    }

    private void gather(int slot, int row) {
        double[] from = isShared(slot) ? owed : vectors;
        int at = startOf(slot);
        for (int part = 0; part < width; part++) {
            gathered.chunk.set(row * width + part, from[at + part]);
        }
    }

    private void scatter(int row, int slot) {
        double[] to = isShared(slot) ? owed : vectors;
        int at = startOf(slot);
        for (int part = 0; part < width; part++) {
            to[at + part] = gathered.chunk.get(row * width + part);
        }
    }

    private boolean isShared(int slot) {
        return shared.length > 0 && slot >= shared[0];
    }

    private int startOf(int slot) {
        return width * (isShared(slot) ? Arrays.binarySearch(shared, slot) : slot);
    }

    @Override
    public void close() {
        arena.close();
    }
}
