package dev.anechoic.fem.quadrature;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Points of a reference cell with their weights. A rule also serves as a plain list of points to sample. */
public final class QuadratureRule {
    private static final Map<Shape, QuadratureRule> VERTICES = new ConcurrentHashMap<>();

    private final Shape shape;
    private final double[][] points;
    private final double[] weights;
    private final @Nullable QuadratureRule section;
    private final @Nullable QuadratureRule axis;
    private final Map<Object, Object> tables = new ConcurrentHashMap<>();

    /** Each point has three coordinates, of which the unused ones are zero. The arrays are not copied. */
    public QuadratureRule(Shape shape, double[][] points, double[] weights) {
        this(shape, points, weights, null, null);
    }

    private QuadratureRule(
            Shape shape,
            double[][] points,
            double[] weights,
            @Nullable QuadratureRule section,
            @Nullable QuadratureRule axis) {
        this.shape = shape;
        this.points = points;
        this.weights = weights;
        this.section = section;
        this.axis = axis;
    }

    /** Points to sample, each of weight one. */
    public static QuadratureRule at(Shape shape, double[]... points) {
        double[] ones = new double[points.length];
        Arrays.fill(ones, 1);
        return new QuadratureRule(shape, points, ones);
    }

    /** The product of this rule and a line's along a new last axis; this rule's points run fastest. */
    public QuadratureRule extruded(QuadratureRule line) {
        return remember(line, QuadratureRule.class, () -> {
            double[][] products = new double[size() * line.size()][];
            double[] productWeights = new double[products.length];
            for (int at = 0; at < products.length; at++) {
                products[at] = points[at % size()].clone();
                products[at][shape.dimension()] = line.points[at / size()][0];
                productWeights[at] = weights[at % size()] * line.weights[at / size()];
            }
            return new QuadratureRule(shape.extruded(), products, productWeights, this, line);
        });
    }

    /** The points of a rule on one side of a cell, in the cell's own reference coordinates. */
    public static QuadratureRule onSide(Shape cell, int side, QuadratureRule rule) {
        return rule.remember(
                List.of(cell, side),
                QuadratureRule.class,
                () -> at(cell, rule.size(), q -> cell.fromSide(side, rule.point(q))));
    }

    /** The vertices of a reference cell. */
    public static QuadratureRule atVertices(Shape shape) {
        return VERTICES.computeIfAbsent(shape, unused -> at(shape, shape.vertexCount(), shape::vertex));
    }

    /** Points just inside the vertices, where even a cell with a collapsed side has a Jacobian. */
    public static QuadratureRule insideVertices(Shape shape) {
        IntFunction<double[]> inside =
                v -> Vectors.plus(shape.vertex(v), 1e-7, Vectors.minus(shape.centre(), shape.vertex(v)));
        return atVertices(shape).remember("inside", QuadratureRule.class, () -> at(shape, shape.vertexCount(), inside));
    }

    private static QuadratureRule at(Shape shape, int count, IntFunction<double[]> points) {
        return at(shape, IntStream.range(0, count).mapToObj(points).toArray(double[][]::new));
    }

    public Shape shape() {
        return shape;
    }

    public int size() {
        return weights.length;
    }

    /** The reference coordinates of a point. Do not change them. */
    public double[] point(int index) {
        return points[index];
    }

    public double weight(int index) {
        return weights[index];
    }

    /** On a line, the polynomial that is one at a point of the rule and zero at its others. */
    public double cardinal(int index, double x) {
        double value = 1;
        for (int other = 0; other < size(); other++) {
            value *= other == index ? 1 : (x - points[other][0]) / (points[index][0] - points[other][0]);
        }
        return value;
    }

    /** On a line, the integral of a matrix function between two limits. */
    public DenseMatrix integrate(DoubleFunction<DenseMatrix> function, double from, double to) {
        return IntStream.range(0, size())
                .mapToObj(q -> function.apply(from + (to - from) * points[q][0]).times((to - from) * weights[q]))
                .reduce(DenseMatrix::plus)
                .orElseThrow();
    }

    /** The rule that was extruded to make this one, if one was. */
    public @Nullable QuadratureRule section() {
        return section;
    }

    /** The line rule that it was extruded along. */
    public @Nullable QuadratureRule axis() {
        return axis;
    }

    /** Keeps something computed from these points, such as a basis's values, for as long as the rule lives. */
    public <T> T remember(Object key, Class<T> type, Supplier<T> compute) {
        Object known = tables.get(key);
        if (known == null) {
            // Not computeIfAbsent: one table may be built from another of the same rule.
            T fresh = compute.get();
            known = Objects.requireNonNullElse(tables.putIfAbsent(key, fresh), fresh);
        }
        return type.cast(known);
    }
}
