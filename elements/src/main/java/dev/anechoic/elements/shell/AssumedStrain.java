package dev.anechoic.elements.shell;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A reduced space for covariant strains, with the interpolation into it that keeps their tangential parts along edges. On quadrilaterals these are the
 * MITC spaces; on triangles, Nédélec's for shear and Regge's for stretching.
 */
final class AssumedStrain {
    private static final Map<List<Object>, AssumedStrain> KNOWN = new ConcurrentHashMap<>();

    private final int components;
    private final List<UnaryOperator<double[]>> modes = new ArrayList<>();
    private final List<double[]> points = new ArrayList<>();
    /** Each functional's weights, by point × components + component. */
    private final List<Map<Integer, Double>> functionals = new ArrayList<>();
    /** From the components at the points to the modes' coefficients. */
    private final double[][] interpolation;

    private AssumedStrain(Shape shape, int order, int components) {
        this.components = components;
        if (shape == Shape.TRIANGLE) {
            onTriangle(order);
        } else {
            onSquare(order);
        }
        RealMatrix weights = MatrixUtils.createRealMatrix(functionals.size(), components * points.size());
        for (int f = 0; f < functionals.size(); f++) {
            for (var entry : functionals.get(f).entrySet()) {
                weights.setEntry(f, entry.getKey(), entry.getValue());
            }
        }
        double[][] sampled = modes.stream()
                .map(mode -> points.stream()
                        .map(mode)
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .toArray(double[][]::new);
        interpolation = new LUDecomposition(weights.multiplyTransposed(MatrixUtils.createRealMatrix(sampled)), 1e-30)
                .getSolver()
                .solve(weights)
                .getData();
    }

    /** For the two transverse shears, or for the stretches 11, 22 and 12. */
    static AssumedStrain of(Shape shape, int order, int components) {
        return KNOWN.computeIfAbsent(
                List.of(shape, order, components), unused -> new AssumedStrain(shape, order, components));
    }

    /** Interpolates the strain that a function gives at any reference point. */
    Function<double[], double[][]> interpolate(Function<double[], double[][]> strain) {
        double[][] samples = points.stream().map(strain).flatMap(Arrays::stream).toArray(double[][]::new);
        double[][] coefficients = Arrays.stream(interpolation)
                .map(weights -> LinearFunctionals.mix(samples, weights))
                .toArray(double[][]::new);
        return reference -> {
            double[][] values = new double[components][modes.size()];
            for (int m = 0; m < modes.size(); m++) {
                double[] value = modes.get(m).apply(reference);
                for (int c = 0; c < components; c++) {
                    values[c][m] = value[c];
                }
            }
            return Arrays.stream(values)
                    .map(factors -> LinearFunctionals.mix(coefficients, factors))
                    .toArray(double[][]::new);
        };
    }

    /** A component loses a degree along each axis that it differentiates, and is tied at Gauss points there. */
    private void onSquare(int order) {
        double[] gauss = IntStream.range(0, order)
                .mapToDouble(q -> Gauss.rule(Shape.LINE, order).point(q)[0])
                .toArray();
        for (int c = 0; c < components; c++) {
            double[] first = c == 1 ? Gauss.lobattoPoints(order) : gauss;
            double[] second = c == 0 ? Gauss.lobattoPoints(order) : gauss;
            for (int i = 0; i < first.length; i++) {
                for (int j = 0; j < second.length; j++) {
                    addMode(c, i, j);
                    functionals.add(Map.of(components * points.size() + c, 1.0));
                    points.add(Vectors.of(first[i], second[j]));
                }
            }
        }
    }

    private void onTriangle(int order) {
        for (int side = 0; side < 3; side++) {
            tieAlong(side, Gauss.rule(Shape.LINE, order));
        }
        QuadratureRule inside = Gauss.rule(Shape.TRIANGLE, order);
        int firstInside = points.size();
        IntStream.range(0, inside.size()).mapToObj(inside::point).forEach(points::add);
        for (int i = 0; i < order; i++) {
            for (int j = 0; i + j < order; j++) {
                for (int c = 0; c < components; c++) {
                    addMode(c, i, j);
                    Map<Integer, Double> moment = new HashMap<>();
                    for (int q = 0; q < inside.size(); q++) {
                        moment.put(
                                components * (firstInside + q) + c,
                                inside.weight(q) * polynomial(i, j, inside.point(q)));
                    }
                    if (i + j < order - 1) {
                        functionals.add(moment);
                    }
                }
            }
            int power = i;
            if (components == 2) {
                modes.add(x -> Vectors.times(polynomial(power, order - 1 - power, x), Vectors.of(x[1], -x[0])));
            }
        }
        modes.replaceAll(mode -> x -> Arrays.copyOf(mode.apply(x), components));
    }

    private void tieAlong(int side, QuadratureRule rule) {
        double[] t = Vectors.minus(
                Shape.TRIANGLE.fromSide(side, Vectors.of(1)), Shape.TRIANGLE.fromSide(side, Vectors.of(0)));
        for (int q = 0; q < rule.size(); q++) {
            int at = components * points.size();
            functionals.add(
                    components == 2
                            ? Map.of(at, t[0], at + 1, t[1])
                            : Map.of(at, t[0] * t[0], at + 1, t[1] * t[1], at + 2, 2 * t[0] * t[1]));
            points.add(Shape.TRIANGLE.fromSide(side, rule.point(q)));
        }
    }

    private void addMode(int component, int i, int j) {
        modes.add(x -> {
            double[] value = new double[components];
            value[component] = polynomial(i, j, x);
            return value;
        });
    }

    private static double polynomial(int i, int j, double[] x) {
        return chebyshev(i, 2 * x[0] - 1) * chebyshev(j, 2 * x[1] - 1);
    }

    private static double chebyshev(int degree, double x) {
        double before = x;
        double value = 1;
        for (int n = 0; n < degree; n++) {
            double next = 2 * x * value - before;
            before = value;
            value = next;
        }
        return value;
    }
}
