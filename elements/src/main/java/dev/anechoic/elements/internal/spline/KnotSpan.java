package dev.anechoic.elements.internal.spline;

import dev.anechoic.elements.nurbs.Knots;

/**
 * One knot span of one parameter, as an axis of a reference cell.
 *
 * @param parameter which of the patch's parameters it is
 * @param backwards whether the reference coordinate runs against the parameter
 */
public record KnotSpan(int parameter, Knots knots, int index, boolean backwards) {
    /** The parameter at a reference coordinate. */
    public double at(double reference) {
        return knots.at(index, backwards ? 1 - reference : reference);
    }

    /** The reference coordinate of a parameter. */
    public double reference(double value) {
        return (value - at(0)) / (at(1) - at(0));
    }

    /** Whether the functions have a kink, or stop, at reference coordinate 0 or 1. */
    public boolean breaksAt(int end) {
        return knots.breaksAt(index, backwards ? 1 - end : end);
    }

    KnotSpan turned(boolean turn) {
        return new KnotSpan(parameter, knots, index, backwards != turn);
    }

    /** The functions and their derivatives by the reference coordinate, in the order that it meets them. */
    double[][] evaluate(double reference, int derivatives) {
        double[][] rows = knots.evaluate(index, at(reference), derivatives);
        double scale = 1;
        for (double[] row : rows) {
            for (int i = 0, j = row.length - 1; i <= j; i++, j--) {
                double first = row[backwards ? j : i];
                row[j] = scale * row[backwards ? i : j];
                row[i] = scale * first;
            }
            scale *= at(1) - at(0);
        }
        return rows;
    }
}
