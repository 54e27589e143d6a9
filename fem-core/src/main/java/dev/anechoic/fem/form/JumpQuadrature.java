package dev.anechoic.fem.form;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Quadrature for a load that jumps inside a line or a face, as one on a patch smaller than the cells does. */
public final class JumpQuadrature {
    /** Every element is halved so many times along each axis in the search for a jump. */
    private static final int SEARCH_DEPTH = 3;

    /** A box with a jump is halved up to so many times in all, on a line and on a face. */
    private static final int[] DEEPEST = {0, 24, 8};

    /** Samples that change by more than this share of the load's peak between neighbours may hold a jump. */
    private static final double STEP = 0.02;

    /** A smooth load's range in a box halves with the box. At a jump it stays above this share. */
    private static final double PERSISTS = 0.9;

    private final Element element;
    private final Function<double[], Complex> load;
    private final double least;
    private final QuadratureRule inBox;
    private final List<double[]> points = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();
    private boolean jumps;

    private JumpQuadrature(Element element, Function<double[], Complex> load, double peak) {
        this.element = element;
        this.load = load;
        least = STEP * peak;
        inBox = Gauss.rule(
                element.shape() == Shape.LINE ? Shape.LINE : Shape.QUADRILATERAL,
                element.basis().order() / 2 + 2);
    }

    /** The elements, with a rule that follows the jumps on those where any of some properties has one. */
    public static List<Element> fitted(List<Element> elements, List<Property> properties, double omega) {
        List<Property> varying =
                properties.stream().filter(Property::dependsOnPosition).toList();
        if (varying.isEmpty()) {
            return elements;
        }
        // Components are turned apart, so that their jumps do not cancel.
        Function<double[], Complex> load = position -> IntStream.range(0, varying.size())
                .mapToObj(i -> varying.get(i).at(position, new Complex(omega)).multiply(new Complex(0, i).exp()))
                .reduce(Complex.ZERO, Complex::add);
        double peak = elements.stream()
                .mapToDouble(element -> load.apply(element.centre()).norm())
                .max()
                .orElse(0);
        return Parallel.map(elements.size(), i -> {
            Element element = elements.get(i);
            int dimension = element.shape().dimension();
            return dimension == 0 || dimension == 3 ? element : new JumpQuadrature(element, load, peak).fit();
        });
    }

    private Element fit() {
        visit(0, 0, 0, 0);
        return jumps
                ? element.withRule(new QuadratureRule(
                        element.shape(),
                        points.toArray(double[][]::new),
                        weights.stream().mapToDouble(Double::doubleValue).toArray()))
                : element;
    }

    /** Covers a box of the unit line or square, which a triangle is collapsed from. */
    private void visit(double x, double y, int depth, double parentRange) {
        double width = Math.scalb(1.0, -depth);
        int dimension = element.shape().dimension();
        double range = depth < SEARCH_DEPTH ? Double.POSITIVE_INFINITY : range(x, y, width);
        boolean suspect = range > least && (depth <= SEARCH_DEPTH + 1 || range > PERSISTS * parentRange);
        if (suspect && depth < DEEPEST[dimension]) {
            for (int child = 0; child < 1 << dimension; child++) {
                visit(x + child % 2 * width / 2, y + child / 2 * width / 2, depth + 1, range);
            }
            return;
        }
        jumps |= suspect;
        for (int q = 0; q < inBox.size(); q++) {
            double along = y + width * inBox.point(q)[1];
            points.add(reference(x + width * inBox.point(q)[0], along));
            weights.add(
                    inBox.weight(q) * Math.pow(width, dimension) * (element.shape() == Shape.TRIANGLE ? 1 - along : 1));
        }
    }

    /** How far the load varies between a box's centre and the points just inside its corners. */
    private double range(double x, double y, double width) {
        Shape box = inBox.shape();
        QuadratureRule corners = QuadratureRule.insideVertices(box);
        double[][] samples = IntStream.rangeClosed(0, corners.size())
                .mapToObj(i -> i < corners.size() ? corners.point(i) : box.centre())
                .map(at -> reference(x + width * at[0], y + width * at[1]))
                .toArray(double[][]::new);
        MappedPoints mapped = element.mapping().map(QuadratureRule.at(element.shape(), samples));
        Complex centre = load.apply(mapped.position(corners.size()));
        return IntStream.range(0, corners.size())
                .mapToDouble(
                        i -> load.apply(mapped.position(i)).subtract(centre).norm())
                .max()
                .orElseThrow();
    }

    private double[] reference(double x, double y) {
        return Vectors.of(element.shape() == Shape.TRIANGLE ? x * (1 - y) : x, y);
    }
}
