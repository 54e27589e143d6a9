package dev.anechoic.elements.nurbs;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One patch: a curve, a surface or a volume with the parameters u, v and w. It never changes. Control points are listed with u running fastest. */
public final class Nurbs {
    private final List<Knots> knots;
    /** For each control point its weight times x, y and z, and its weight. */
    private final double[] net;

    private Nurbs(List<Knots> knots, double[] net) {
        this.knots = List.copyOf(knots);
        this.net = net;
    }

    /**
     * A patch from its knots along each parameter, and its control points of up to three coordinates.
     *
     * @param weights one for each point, or none for a polynomial patch
     */
    public static Nurbs of(List<Knots> knots, double[][] points, double... weights) {
        long count = knots.stream().mapToLong(Knots::size).reduce(1, Math::multiplyExact);
        if (knots.isEmpty() || knots.size() > 3) {
            throw new InputException("A patch needs one to three knot vectors.");
        }
        if (points.length != count || (weights.length != 0 && weights.length != count)) {
            throw InputException.of(
                    "These knots need %d control points, but there are %d, with %d weights.",
                    count, points.length, weights.length);
        }
        double[] net = new double[4 * points.length];
        for (int i = 0; i < points.length; i++) {
            double weight = weights.length == 0 ? 1 : weights[i];
            if (!(weight > 0 && Double.isFinite(weight))) {
                throw InputException.of(
                        "Control point %d has the weight %s. Weights must be positive.", i + 1, Text.number(weight));
            }
            System.arraycopy(Vectors.times(weight, Vectors.checked("points", points[i])), 0, net, 4 * i, 3);
            net[4 * i + 3] = weight;
        }
        return new Nurbs(knots, net);
    }

    /** The straight line between two points, of degree 1. */
    public static Nurbs line(double[] from, double[] to) {
        return of(List.of(Knots.between(1, 0, 1)), new double[][] {from, to});
    }

    /** The ruled patch between two that have the same knots, along a new last parameter. */
    public static Nurbs between(Nurbs first, Nurbs second) {
        boolean alike = first.dimension() == second.dimension()
                && first.dimension() < 3
                && IntStream.range(0, first.dimension())
                        .allMatch(axis -> Arrays.equals(
                                first.knots(axis).values(), second.knots(axis).values()));
        if (!alike) {
            throw new InputException("A ruled patch needs two curves or two surfaces with the same knots.");
        }
        return new Nurbs(
                first.knotsAnd(Knots.between(1, 0, 1)),
                DoubleStream.concat(Arrays.stream(first.net), Arrays.stream(second.net))
                        .toArray());
    }

    /** The circular arc that a point sweeps about an axis through a centre, counter-clockwise by some degrees. */
    public static Nurbs arc(double[] start, double[] centre, double[] axis, double degrees) {
        return new Nurbs(List.of(), new double[] {start[0], start[1], Vectors.of(start)[2], 1})
                .revolved(centre, axis, degrees);
    }

    /** Curves that follow one another, as one curve whose parameter grows by one along each of their spans. */
    public static Nurbs joined(List<Nurbs> curves) {
        int degree =
                curves.stream().mapToInt(curve -> curve.knots(0).degree()).max().orElseThrow();
        List<Double> values = new ArrayList<>(List.of(0.0));
        List<double[]> points = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        double reached = 0;
        for (Nurbs given : curves) {
            Nurbs curve = given.elevated(degree);
            int skipped = points.isEmpty() ? 0 : 1;
            if (curve.dimension() != 1
                    || (skipped == 1
                            && Vectors.distance(points.get(points.size() - 1), curve.controlPoint(0))
                                    > 1e-7 * curve.extent())) {
                throw InputException.of(
                        "Only curves that start where the one before ends can be joined, but one starts at %s.",
                        Text.point(curve.controlPoint(0)));
            }
            double scale = skipped == 0 ? 1 : weights.get(weights.size() - 1) / curve.weight(0);
            double[] own = curve.knots(0).values();
            int spans = curve.knots(0).spanCount();
            for (int i = 1; i < curve.size(); i++) {
                values.add(reached + spans * ((own[i] - own[0]) / (own[own.length - 1] - own[0])));
            }
            for (int i = skipped; i < curve.size(); i++) {
                points.add(curve.controlPoint(i));
                weights.add(scale * curve.weight(i));
            }
            reached += spans;
        }
        values.addAll(Collections.nCopies(degree + 1, reached));
        return of(List.of(Knots.of(degree, unboxed(values))), points.toArray(double[][]::new), unboxed(weights));
    }

    /** The number of parameters. */
    public int dimension() {
        return knots.size();
    }

    public Knots knots(int axis) {
        return knots.get(axis);
    }

    /** The number of control points. */
    public int size() {
        return net.length / 4;
    }

    /** How far apart in the list two control points are that are neighbours along a parameter. */
    public int stride(int axis) {
        return axis == 0 ? 1 : stride(axis - 1) * knots(axis - 1).size();
    }

    public double[] controlPoint(int index) {
        double weight = weight(index);
        return new double[] {net[4 * index] / weight, net[4 * index + 1] / weight, net[4 * index + 2] / weight};
    }

    public double weight(int index) {
        return net[4 * index + 3];
    }

    /** The greatest distance from the first control point to another: a measure of its size. */
    public double extent() {
        return IntStream.range(0, size())
                .mapToDouble(i -> Vectors.distance(controlPoint(0), controlPoint(i)))
                .max()
                .orElse(0);
    }

    /** The point at these parameters. */
    public double[] at(double... parameters) {
        double[] sum = new double[4];
        double[][] functions = new double[dimension()][];
        int first = 0;
        for (int axis = 0; axis < dimension(); axis++) {
            int span = knots(axis).spanOf(parameters[axis]);
            functions[axis] = knots(axis).evaluate(span, parameters[axis], 0)[0];
            first += stride(axis) * knots(axis).firstFunction(span);
        }
        accumulate(functions, dimension() - 1, first, 1, sum);
        return Vectors.times(1 / sum[3], sum);
    }

    /** The same shape with this degree along every parameter. */
    public Nurbs elevated(int degree) {
        Nurbs result = this;
        for (int axis = 0; axis < dimension(); axis++) {
            result = result.on(axis, knots(axis).elevated(degree));
        }
        return result;
    }

    /** The same shape with more knots along one parameter. */
    public Nurbs inserted(int axis, double... more) {
        return on(axis, knots(axis).elevated(knots(axis).degree()).inserted(more));
    }

    /** The same shape with one parameter running backwards. */
    public Nurbs reversed(int axis) {
        List<Knots> turned = new ArrayList<>(knots);
        turned.set(axis, knots(axis).reversed());
        int count = knots(axis).size();
        return reordered(turned, i -> i + stride(axis) * (count - 1 - 2 * (i / stride(axis) % count)));
    }

    /** The same shape with its last parameter made the first. */
    public Nurbs cycled() {
        List<Knots> turned = new ArrayList<>(knots);
        Collections.rotate(turned, 1);
        int count = turned.get(0).size();
        return reordered(turned, i -> i / count + i % count * stride(dimension() - 1));
    }

    /** The patch with every control point moved. An affine map moves the shape itself in the same way. */
    public Nurbs mapped(UnaryOperator<double[]> move) {
        return of(
                knots,
                IntStream.range(0, size())
                        .mapToObj(i -> move.apply(controlPoint(i)))
                        .toArray(double[][]::new),
                IntStream.range(0, size()).mapToDouble(this::weight).toArray());
    }

    /** What it sweeps along a vector. */
    public Nurbs extruded(double... vector) {
        return between(this, mapped(point -> Vectors.plus(point, 1, Vectors.of(vector))));
    }

    /** What it sweeps about an axis through a centre, in arcs of at most 90 degrees. */
    public Nurbs revolved(double[] centre, double[] axis, double degrees) {
        Require.that("angle", degrees != 0 && Math.abs(degrees) <= 360, "must be at most 360 degrees, and not zero");
        double[] direction = Vectors.direction("axis", axis);
        int arcs = (int) Math.ceil(Math.abs(degrees) / 90 * (1 - 1e-12));
        double half = Math.toRadians(degrees) / (2 * arcs);
        double[][] points = new double[size() * (2 * arcs + 1)][];
        double[] weights = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            int step = i / size();
            double weight = step % 2 == 0 ? 1 : Math.cos(half);
            double[] offset = Vectors.minus(controlPoint(i % size()), Vectors.of(centre));
            double[] radial = Vectors.plus(offset, -Vectors.dot(offset, direction), direction);
            points[i] = Vectors.plus(
                    Vectors.plus(controlPoint(i % size()), Math.cos(step * half) / weight - 1, radial),
                    Math.sin(step * half) / weight,
                    Vectors.cross(direction, radial));
            weights[i] = weight * weight(i % size());
        }
        double[] values = IntStream.range(-1, 2 * arcs + 3)
                .mapToDouble(i -> Math.min(arcs, Math.max(0, i) >> 1))
                .toArray();
        return of(knotsAnd(Knots.of(2, values)), points, weights);
    }

    /** The finer functions hold the coarser ones, so interpolating the weighted net is exact. */
    private Nurbs on(int axis, Knots finer) {
        Knots coarse = knots(axis);
        if (Arrays.equals(coarse.values(), finer.values())) {
            return this;
        }
        int width = 4 * stride(axis);
        int blocks = net.length / (width * coarse.size());
        double[] refined = new double[blocks * width * finer.size()];
        for (int i = 0; i < finer.size(); i++) {
            int span = coarse.spanOf(finer.greville(i));
            double[] functions = coarse.evaluate(span, finer.greville(i), 0)[0];
            for (int block = 0; block < blocks; block++) {
                for (int j = 0; j < functions.length; j++) {
                    int from = (block * coarse.size() + coarse.firstFunction(span) + j) * width;
                    for (int k = 0; k < width; k++) {
                        refined[(block * finer.size() + i) * width + k] += functions[j] * net[from + k];
                    }
                }
            }
        }
        finer.interpolate(refined, width);
        List<Knots> all = new ArrayList<>(knots);
        all.set(axis, finer);
        return new Nurbs(all, refined);
    }

    private void accumulate(double[][] functions, int axis, int index, double factor, double[] sum) {
        for (int j = 0; j < (axis < 0 ? 4 : functions[axis].length); j++) {
            if (axis < 0) {
                sum[j] += factor * net[4 * index + j];
            } else {
                accumulate(functions, axis - 1, index + j * stride(axis), factor * functions[axis][j], sum);
            }
        }
    }

    private Nurbs reordered(List<Knots> newKnots, IntUnaryOperator source) {
        double[] moved = new double[net.length];
        Arrays.setAll(moved, i -> net[4 * source.applyAsInt(i / 4) + i % 4]);
        return new Nurbs(newKnots, moved);
    }

    private List<Knots> knotsAnd(Knots last) {
        return Stream.concat(knots.stream(), Stream.of(last)).toList();
    }

    private static double[] unboxed(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
