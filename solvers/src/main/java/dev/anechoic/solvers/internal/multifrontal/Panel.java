package dev.anechoic.solvers.internal.multifrontal;

import org.hipparchus.util.MathArrays;

/**
 * A factorised strip. Pivoting permutes the strip's own rows and columns only, so no other panel is
 * affected: the substitution applies each permutation as it passes. The columns for which no stable
 * pivot was found come last, and go on to the next strip.
 */
final class Panel {
    /** The smallest pivot that is accepted, relative to the largest entry of its column. */
    static final double THRESHOLD = 0.02;
    /** How many columns are eliminated by matrix-vector products before the rest catch up. */
    static final int BATCH = 16;

    final Strip strip;
    /** The position in the solution vector of each row of the front. */
    final int[] slots;
    /** The strip's row, before pivoting, that each row came from. */
    final int[] rowOrder;

    final int[] columnOrder;
    /** For L D Lᵀ: per column, the diagonal entry of D⁻¹ and the one below it, as two complex numbers. */
    final double[] inverse;

    int eliminated;
    int negativePivots;
    /** The least, over the pivot columns, of their largest entry. */
    double smallestColumn = Double.POSITIVE_INFINITY;

    Panel(Strip strip, int[] slots) {
        this.strip = strip;
        this.slots = slots;
        rowOrder = MathArrays.natural(strip.width());
        columnOrder = isSymmetric() ? rowOrder : rowOrder.clone();
        inverse = new double[isSymmetric() ? 4 * strip.width() : 0];
    }

    boolean isSymmetric() {
        return strip.sides().size() == 1;
    }

    int delayed() {
        return strip.width() - eliminated;
    }

    static void swap(int[] order, int first, int second) {
        int kept = order[first];
        order[first] = order[second];
        order[second] = kept;
    }
}
