package dev.anechoic.elements.internal.spline;

import dev.anechoic.elements.nurbs.Knots;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Basis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rational functions that live on one knot span of a patch, or of one of its sides. The first reference axis runs fastest. */
public final class SpanBasis implements Basis {
    private static final List<Shape> SHAPES = List.of(Shape.POINT, Shape.LINE, Shape.QUADRILATERAL, Shape.HEXAHEDRON);
    /** The orders of the derivatives along each axis: the value, the first ones, and for a surface the second ones. */
    private static final int[][] FIRST = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

    private static final int[][] SECOND = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {2, 0, 0}, {0, 2, 0}, {1, 1, 0}};
    private static final double[][] ABSENT = {{1}};
    /** Points keep this far from a side that has collapsed, where the Jacobian would vanish. */
    private static final double CLEARANCE = 1e-10;

    private final List<KnotSpan> spans;
    private final int degree;
    private final double[] weights;
    private final int collapsed;

    /** Bit 2 axis + end of {@code collapsed} is set for each side that has no extent. */
    SpanBasis(List<KnotSpan> spans, int degree, double[] weights, int collapsed) {
        this.spans = spans;
        this.degree = degree;
        this.weights = weights;
        this.collapsed = collapsed;
    }

    /** The plain B-splines of one span of a knot vector. */
    public static SpanBasis of(Knots knots, int span) {
        double[] ones = new double[knots.degree() + 1];
        Arrays.fill(ones, 1);
        return new SpanBasis(List.of(new KnotSpan(0, knots, span, false)), knots.degree(), ones, 0);
    }

    static Shape shapeOf(int dimension) {
        return SHAPES.get(dimension);
    }

    /** The span along each reference axis. */
    public List<KnotSpan> spans() {
        return spans;
    }

    @Override
    public Shape shape() {
        return shapeOf(spans.size());
    }

    @Override
    public int size() {
        return weights.length;
    }

    @Override
    public int order() {
        return degree;
    }

    @Override
    public void evaluate(double[] point, double[] out) {
        evaluate(point, FIRST, spans.size() + 1, out);
    }

    /** On a surface, one after another: the values, the two first derivatives, and the second ones by 11, 22 and 12. */
    public double[] withSecondDerivatives(double[] point) {
        double[] out = new double[SECOND.length * size()];
        evaluate(point, SECOND, SECOND.length, out);
        return out;
    }

    /** The reference coordinates of a function's Greville point, which may lie in another span. */
    public double[] greville(int function) {
        double[] reference = new double[3];
        for (int axis = 0, rest = function; axis < spans.size(); axis++, rest /= degree + 1) {
            KnotSpan span = spans.get(axis);
            int step = span.backwards() ? degree - rest % (degree + 1) : rest % (degree + 1);
            reference[axis] = span.reference(span.knots().greville(span.knots().firstFunction(span.index()) + step));
        }
        return reference;
    }

    /** The reference axis that is constant on a side, times two, plus its value there. */
    public int axisAndEnd(int side) {
        double[] centre = shape().fromSide(side, new double[] {0.5, 0.5, 0});
        int axis = IntStream.range(0, spans.size())
                .filter(i -> centre[i] != 0.5)
                .findFirst()
                .orElseThrow();
        return 2 * axis + (int) centre[axis];
    }

    /** Whether the functions have a kink, or stop, at a side. Only such a side has a basis of its own. */
    public boolean breaksAt(int side) {
        return spans.get(axisAndEnd(side) / 2).breaksAt(axisAndEnd(side) % 2);
    }

    /** Whether a side has shrunk to a line or a point, as at a pole. */
    public boolean isCollapsed(int side) {
        return (collapsed >> axisAndEnd(side) & 1) != 0;
    }

    /** The functions that do not vanish on a side, in the order of its own basis; or those so many rows inside it. */
    public int[] functionsAt(int side, int row) {
        int across = axisAndEnd(side);
        int[] functions = new int[size() / (degree + 1)];
        for (int f = 0; f < functions.length; f++) {
            double[] at = shape().fromSide(side, new double[] {
                f % (degree + 1) / (double) degree, Math.floorDiv(f, degree + 1) / (double) degree, 0
            });
            at[across / 2] += (1 - 2 * (across % 2)) * row / (double) degree;
            for (int axis = spans.size() - 1; axis >= 0; axis--) {
                functions[f] = functions[f] * (degree + 1) + (int) Math.round(degree * at[axis]);
            }
        }
        return functions;
    }

    /** A side's own basis, in the side's reference coordinates. */
    public SpanBasis side(int side) {
        if (!breaksAt(side)) {
            throw new IllegalArgumentException(
                    "The functions are smooth across this side, so it has no basis of its own");
        }
        double[] origin = shape().fromSide(side, new double[3]);
        List<KnotSpan> along = new ArrayList<>();
        int flat = 0;
        for (int own = 0; own < spans.size() - 1; own++) {
            double[] step = Vectors.minus(shape().fromSide(side, Vectors.of(1 - own, own)), origin);
            int axis = step[0] != 0 ? 0 : step[1] != 0 ? 1 : 2;
            int turn = step[axis] < 0 ? 1 : 0;
            along.add(spans.get(axis).turned(turn == 1));
            flat |= (collapsed >> (2 * axis + turn) & 1) << (2 * own)
                    | (collapsed >> (2 * axis + 1 - turn) & 1) << (2 * own + 1);
        }
        return new SpanBasis(
                along,
                degree,
                Arrays.stream(functionsAt(side, 0)).mapToDouble(f -> weights[f]).toArray(),
                flat);
    }

    private void evaluate(double[] point, int[][] orders, int channels, double[] out) {
        double[][][] factors = {ABSENT, ABSENT, ABSENT};
        for (int axis = 0; axis < spans.size(); axis++) {
            double at = point[axis];
            int end = at < 0.5 ? 0 : 1;
            if ((collapsed >> (2 * axis + end) & 1) != 0 && Math.abs(at - end) < CLEARANCE) {
                at = Math.abs(end - CLEARANCE);
            }
            factors[axis] = spans.get(axis).evaluate(at, channels > 4 ? 2 : 1);
        }
        double[] sums = new double[channels];
        for (int channel = 0, to = 0; channel < channels; channel++) {
            int f = 0;
            double sum = 0;
            for (double third : factors[2][orders[channel][2]]) {
                for (double second : factors[1][orders[channel][1]]) {
                    for (double first : factors[0][orders[channel][0]]) {
                        out[to] = weights[f++] * first * second * third;
                        sum += out[to++];
                    }
                }
            }
            sums[channel] = sum;
        }
        divide(sums, out);
    }

    /** R = N / W, and its derivatives by the product rule on N = R W. */
    private void divide(double[] sums, double[] out) {
        int size = size();
        double inverse = 1 / sums[0];
        for (int f = 0; f < size; f++) {
            out[f] *= inverse;
            for (int channel = 1; channel < sums.length; channel++) {
                double known = out[f] * sums[channel];
                if (channel > spans.size()) {
                    int first = channel == 4 ? 2 : 1;
                    int second = channel == 3 ? 1 : 2;
                    known += out[first * size + f] * sums[second] + out[second * size + f] * sums[first];
                }
                out[channel * size + f] = (out[channel * size + f] - known) * inverse;
            }
        }
    }

    @Override
    public boolean isSmooth() {
        return order() > 1;
    }
}
