package dev.anechoic.studies.time.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A matched layer's stretch 1 + p / s at one point of a batch of cells, with the integrals in time that it needs. */
final class StretchMemory {
    private static final double[] NONE = {};

    private final int components;
    private final int dimension;
    private final int lanes;

    /** In 2D a third axis goes round the ring, and the strain along it is a value over the radius. */
    private final int axes;

    /** Into the stretch's principal axes and back; none if those are the model's own. */
    private final List<LaneMap> turns;

    /** By axis: its own rate, and the sum and the product of the two others'. An array is empty where it would be zero. */
    private final double[][] rates = new double[3][];

    private final double[][] sums = new double[3][];
    private final double[][] products = new double[3][];

    /** By axis and component: ∫g dt, ∫σ dt and ∬σ dt². */
    private final double[][] strains;

    private final double[][] once;
    private final double[][] twice;

    StretchMemory(ExplicitCell.Kind kind, List<ExplicitCell> cells, int point, UnaryOperator<double[]> shared) {
        components = kind.components();
        dimension = kind.stencil().dimension;
        lanes = cells.size();
        axes = dimension == 2 && kind.readsValues() ? 3 : dimension;
        turns = kind.turned() ? turnsOf(cells, point) : List.of();
        Function<ToDoubleFunction<double[]>, double[]> byLane = value -> shared.apply(
                cells.stream().map(ExplicitCell::rates).mapToDouble(value).toArray());
        for (int axis = 0; axis < 3; axis++) {
            int own = 3 * point + axis;
            int first = 3 * point + (axis + 1) % 3;
            int second = 3 * point + (axis + 2) % 3;
            rates[axis] = kind.stretches(axis) ? byLane.apply(p -> p[own]) : NONE;
            sums[axis] = kind.stretches(first % 3) || kind.stretches(second % 3)
                    ? byLane.apply(p -> p[first] + p[second])
                    : NONE;
            products[axis] = kind.stretches(first % 3) && kind.stretches(second % 3)
                    ? byLane.apply(p -> p[first] * p[second])
                    : NONE;
        }
        strains = integralsFor(rates);
        once = integralsFor(sums);
        twice = integralsFor(products);
    }

    Stream<double[]> memory() {
        return Stream.of(strains, once, twice).flatMap(Arrays::stream).filter(integral -> integral.length > 0);
    }

    /** g + p ∫g dt = ∂u/∂x, along each axis with its own rate p. */
    void ofGradient(double[][] gradient, double[][] spare, double step, double lead) {
        turn(0, gradient, spare);
        for (int i = 0; i < strains.length; i++) {
            relax(gradient[slotOf(i)], rates[i / components], strains[i], step, lead * step);
        }
        turn(1, gradient, spare);
    }

    /** The flux along an axis gains (p + q) ∫σ dt + p q ∬σ dt², with the rates of the two other axes. */
    void ofFlux(double[][] flux, double[][] spare, double step, double lead) {
        turn(0, flux, spare);
        for (int i = 0; i < once.length; i++) {
            double[] stress = flux[slotOf(i)];
            if (twice[i].length == 0) {
                addIntegral(stress, sums[i / components], once[i], step, lead * step);
            } else {
                addIntegrals(stress, i, step, lead * step);
            }
        }
        turn(1, flux, spare);
    }

    private int slotOf(int integral) {
        int axis = integral / components;
        return 4 * (integral % components) + (axis < dimension ? 1 + axis : 0);
    }

    private void turn(int way, double[][] vectors, double[][] spare) {
        for (int c = 0; c < components && !turns.isEmpty(); c++) {
            turns.get(way).apply(vectors, 4 * c + 1, spare, 0, false, lanes);
            for (int axis = 0; axis < dimension; axis++) {
                System.arraycopy(spare[axis], 0, vectors[4 * c + 1 + axis], 0, lanes);
            }
        }
    }

    private List<LaneMap> turnsOf(List<ExplicitCell> cells, int point) {
        LaneMap.Builder there = new LaneMap.Builder();
        LaneMap.Builder back = new LaneMap.Builder();
        for (int i = 0; i < dimension * dimension; i++) {
            int at = point * dimension * dimension + i;
            double[] cosines =
                    cells.stream().mapToDouble(cell -> cell.frames()[at]).toArray();
            there.add(i % dimension, i / dimension, cosines);
            back.add(i / dimension, i % dimension, cosines);
        }
        return List.of(there.build(), back.build());
    }

    private static void relax(double[] slope, double[] rate, double[] integral, double step, double ahead) {
        for (int lane = 0; lane < integral.length; lane++) {
            double value = (slope[lane] - rate[lane] * integral[lane]) / (1 + ahead * rate[lane]);
            slope[lane] = value;
            integral[lane] += step * value;
        }
    }

    private static void addIntegral(double[] stress, double[] rate, double[] integral, double step, double ahead) {
        for (int lane = 0; lane < integral.length; lane++) {
            double value = stress[lane];
            double past = integral[lane];
            stress[lane] = value + rate[lane] * (past + ahead * value);
            integral[lane] = past + step * value;
        }
    }

    private void addIntegrals(double[] stress, int i, double step, double ahead) {
        double[] sum = sums[i / components];
        double[] product = products[i / components];
        for (int lane = 0; lane < sum.length; lane++) {
            double value = stress[lane];
            double first = once[i][lane] + ahead * value;
            stress[lane] += sum[lane] * first + product[lane] * (twice[i][lane] + ahead * first);
            once[i][lane] += step * value;
            twice[i][lane] += step * first;
        }
    }

    private double[][] integralsFor(double[][] factors) {
        return IntStream.range(0, axes * components)
                .mapToObj(i -> factors[i / components].length == 0 ? NONE : new double[factors[i / components].length])
                .toArray(double[][]::new);
    }
}
