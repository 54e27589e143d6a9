package dev.anechoic.elements.nurbs;

import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The B-splines of one degree on a knot vector. It never changes. */
public final class Knots {
    /** The highest degree offered. */
    public static final int HIGHEST_DEGREE = 12;

    private final int degree;
    private final double[] values;
    /** For each span that is not empty, the index of the knot that it starts at. */
    private final int[] starts;

    private Knots(int degree, double[] values) {
        this.degree = degree;
        this.values = values;
        starts = IntStream.range(degree, size())
                .filter(i -> values[i + 1] > values[i])
                .toArray();
    }

    /**
     * Takes the knots with their repeats: as many as there are functions, plus the degree, plus one.
     *
     * @throws InputException if they fall, are too few, or repeat so often that the functions would jump
     */
    public static Knots of(int degree, double... values) {
        if (degree < 1 || degree > HIGHEST_DEGREE) {
            throw InputException.of("The degree must be from 1 to %d, but is %d.", HIGHEST_DEGREE, degree);
        }
        if (values.length < 2 * degree + 2) {
            throw InputException.of(
                    "A knot vector of degree %d needs at least %d knots, but has %d.",
                    degree, 2 * degree + 2, values.length);
        }
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i]) || (i > 0 && values[i] < values[i - 1])) {
                throw InputException.of(
                        "The knots must be finite and never fall, but knot %d is %s.", i + 1, Text.number(values[i]));
            }
            if (i > degree
                    && (values[i] == values[i - degree - 1]
                            || (i < values.length - 1 && values[i] == values[i - degree]))) {
                throw InputException.of(
                        "The knot %s repeats too often. Degree %d allows %d repeats inside the vector and %d at its ends.",
                        Text.number(values[i]), degree, degree, degree + 1);
            }
        }
        Knots knots = new Knots(degree, values.clone());
        if (knots.spanCount() == 0) {
            throw new InputException("The knot vector has no span of positive length. Check its values.");
        }
        return knots;
    }

    /** The smoothest functions on the spans between these rising values, with one that is 1 at each end. */
    public static Knots between(int degree, double... breaks) {
        return of(
                degree,
                IntStream.range(-degree, breaks.length + degree)
                        .mapToDouble(i -> breaks[Math.max(0, Math.min(breaks.length - 1, i))])
                        .toArray());
    }

    public int degree() {
        return degree;
    }

    /** The number of functions. */
    public int size() {
        return values.length - degree - 1;
    }

    public double[] values() {
        return values.clone();
    }

    /** The number of spans of positive length. */
    public int spanCount() {
        return starts.length;
    }

    /** The parameter at a fraction of the way through a span. */
    public double at(int span, double fraction) {
        return (1 - fraction) * values[starts[span]] + fraction * values[starts[span] + 1];
    }

    /** The span that holds a parameter, or the nearest. */
    public int spanOf(double parameter) {
        int low = 0;
        int high = starts.length - 1;
        while (low < high) {
            int middle = (low + high + 1) / 2;
            if (values[starts[middle]] <= parameter) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The first of the degree + 1 functions that live on a span. */
    public int firstFunction(int span) {
        return starts[span] - degree;
    }

    /** Whether the functions have a kink, or stop, at the start (0) or the end (1) of a span. */
    public boolean breaksAt(int span, int end) {
        int next = span + end;
        return next == 0 || next == starts.length || starts[next] - starts[next - 1] == degree;
    }

    /** The functions of a span at a parameter: a row of values, and a row for each derivative asked for. */
    public double[][] evaluate(int span, double parameter, int derivatives) {
        int start = starts[span];
        double[][] rows = new double[derivatives + 1][degree + 1];
        rows[0][0] = 1;
        // Cox and de Boor's recurrence raises the degree in place; each derivative follows from the one below at the
        // degree before.
        for (int p = 1; p <= degree; p++) {
            for (int d = derivatives; d >= 0; d--) {
                double carried = 0;
                for (int j = 0; j < p; j++) {
                    double right = values[start + j + 1];
                    double left = values[start + j + 1 - p];
                    double share = rows[Math.max(0, d - 1)][j] / (right - left);
                    rows[d][j] = carried + (d == 0 ? right - parameter : -p) * share;
                    carried = (d == 0 ? parameter - left : p) * share;
                }
                rows[d][p] = carried;
            }
        }
        return rows;
    }

    /** The Greville abscissa of a function: the mean of its inner knots. */
    public double greville(int function) {
        double sum = 0;
        for (int i = 1; i <= degree; i++) {
            sum += values[function + i] - values[function + 1];
        }
        return values[function + 1] + sum / degree;
    }

    /** The same breaks and smoothness at a degree that is no lower, with the ends repeated in full. */
    public Knots elevated(int newDegree) {
        Require.between("degree", newDegree, degree, HIGHEST_DEGREE);
        DoubleStream.Builder knots = DoubleStream.builder();
        for (int span = 0; span <= starts.length; span++) {
            boolean end = span == 0 || span == starts.length;
            int repeats = end ? newDegree + 1 : starts[span] - starts[span - 1] + newDegree - degree;
            for (int i = 0; i < repeats; i++) {
                knots.add(span == starts.length ? at(span - 1, 1) : at(span, 0));
            }
        }
        return new Knots(newDegree, knots.build().toArray());
    }

    /** With more knots, which lie between the ends. */
    public Knots inserted(double... more) {
        for (double knot : more) {
            Require.that(
                    "knots",
                    knot > at(0, 0) && knot < at(starts.length - 1, 1),
                    "must lie between the ends of the knot vector");
        }
        return of(
                degree,
                DoubleStream.concat(Arrays.stream(values), Arrays.stream(more))
                        .sorted()
                        .toArray());
    }

    /** The knots of the same functions, run through backwards. */
    public Knots reversed() {
        double sum = at(0, 0) + at(starts.length - 1, 1);
        return new Knots(
                degree, Arrays.stream(values).map(knot -> sum - knot).sorted().toArray());
    }

    /**
     * Turns values at the Greville abscissae into coefficients, in place. The ends must be repeated in full.
     *
     * @param data blocks one after another, each with {@code width} numbers for each function in turn
     */
    public void interpolate(double[] data, int width) {
        int count = size();
        // The matrix is banded and totally positive, so it needs no pivoting. Entry (i, j) is at [i][j - i + degree].
        double[][] band = new double[count][2 * degree + 1];
        for (int i = 0; i < count; i++) {
            int span = spanOf(greville(i));
            System.arraycopy(
                    evaluate(span, greville(i), 0)[0], 0, band[i], firstFunction(span) - i + degree, degree + 1);
        }
        for (int j = 0; j < count; j++) {
            for (int i = j + 1; i <= Math.min(count - 1, j + degree); i++) {
                double factor = band[i][j - i + degree] / band[j][degree];
                for (int k = 0; k <= degree; k++) {
                    band[i][j + k - i + degree] -= factor * band[j][degree + k];
                }
                subtractRow(data, width, i, factor, j);
            }
        }
        for (int i = count - 1; i >= 0; i--) {
            for (int j = i + 1; j <= Math.min(count - 1, i + degree); j++) {
                subtractRow(data, width, i, band[i][j - i + degree], j);
            }
            subtractRow(data, width, i, 1 - 1 / band[i][degree], i);
        }
    }

    private void subtractRow(double[] data, int width, int row, double factor, int other) {
        for (int block = 0; factor != 0 && block < data.length; block += width * size()) {
            for (int k = 0; k < width; k++) {
                data[block + row * width + k] -= factor * data[block + other * width + k];
            }
        }
    }
}
