package dev.anechoic.boundaries.periodic;

import dev.anechoic.boundaries.internal.lattice.CellRectangle;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.ElementMatrix;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The condition as differences between periods: Z q + Z' (q₊ - q₋) / (2ib) - Z'' (q₊ - 2q + q₋) / (2b²). An end node
 * takes half of its row. Periods beyond an end are mirrored, which gives no slope there, or else extrapolated.
 */
final class DifferenceCondition {
    private final PeriodicSide edge;
    private final PeriodicAbc.Corners corners;
    private final int last;

    private DifferenceCondition(PeriodicSide edge, PeriodicAbc.Corners corners) {
        this.edge = edge;
        this.corners = corners;
        last = edge.periods();
    }

    static void attach(PeriodicSide edge, int order, PeriodicAbc.Corners corners) {
        DifferenceCondition rule = new DifferenceCondition(edge, corners);
        boolean single = edge.width() == edge.components();
        if (order > 0 && !(rule.isMirrored(0) && rule.isMirrored(1)) && edge.periods() < (single ? 2 : 3)) {
            throw new UnsuitableException(
                    "'periodic_abc' of order %d needs at least %d periods along each side of '%s'.",
                    order, single ? 2 : 3, edge.surface().boundary());
        }
        List<List<Integer>> windows =
                IntStream.rangeClosed(0, rule.last).mapToObj(rule::window).toList();
        Blocks blocks = new Blocks(windows.stream()
                .map(window -> window.stream()
                        .mapToInt(at -> edge.unknown(at / edge.width(), at % edge.width()))
                        .toArray())
                .toList());
        boolean symmetric = single
                && edge.components() == 1
                && rule.isMirrored(0)
                && rule.isMirrored(1)
                && edge.cell().isUniform()
                && order != 1
                && edge.surface().media().stream()
                        .allMatch(medium -> medium instanceof ScalarMedium scalar && scalar.isUniform());
        edge.surface().assembly().addVarying(symmetric, blocks, omega -> {
            StiffnessExpansion expansion = edge.expand(omega, order, (stiffness, wavenumber) -> stiffness);
            return (period, out) -> {
                rule.fill(period, windows.get(period), expansion, order, out);
                if (order == 2 && corners == PeriodicAbc.Corners.RADIATING && period % rule.last == 0) {
                    rule.addCorner(period / rule.last, windows.get(period), expansion, omega, out);
                }
            };
        });
    }

    /** The unknowns that one period's rows can reach, each as period × width + index. */
    private List<Integer> window(int period) {
        return IntStream.range(
                        Math.max(0, Math.min(period - 1, last - 3)) * edge.width(),
                        (Math.min(last, Math.max(period + 1, 2)) + 1) * edge.width())
                .filter(at -> edge.unknown(at / edge.width(), at % edge.width()) >= 0)
                .boxed()
                .toList();
    }

    private void fill(int period, List<Integer> window, StiffnessExpansion expansion, int order, ElementMatrix out) {
        double b = edge.period();
        for (int row = 0; row < edge.width(); row++) {
            int at = window.indexOf(period * edge.width() + row);
            double share = period % last == 0 && edge.offset(row) < CellRectangle.SAME ? 0.5 : 1;
            for (int column = 0; at >= 0 && column < edge.width(); column++) {
                for (int step = order == 0 ? 0 : -1; step <= Math.min(order, 1); step++) {
                    Complex even = expansion
                            .curvature()
                            .get(row, column)
                            .multiply((step == 0 ? 1 : -0.5) / (b * b))
                            .add(step == 0 ? expansion.value().get(row, column) : Complex.ZERO);
                    Complex odd =
                            expansion.slope().get(row, column).multiplyMinusI().multiply(step / (2 * b));
                    resolve(period + step, column, false)
                            .forEach((place, weight) ->
                                    out.add(at, window.indexOf(place), even.multiply(share * weight)));
                    resolve(period + step, column, edge.width() == edge.components())
                            .forEach((place, weight) ->
                                    out.add(at, window.indexOf(place), odd.multiply(share * weight)));
                }
            }
        }
    }

    /** A value in any period, in terms of those on the side. */
    private Map<Integer, Double> resolve(int period, int index, boolean linear) {
        boolean onCorner = edge.offset(index) < CellRectangle.SAME;
        int highest = onCorner ? last : last - 1;
        if (period >= 0 && period <= highest) {
            return Map.of(period * edge.width() + index, 1.0);
        }
        int which = period < 0 ? 0 : 1;
        Map<Integer, Double> terms = new HashMap<>();
        if (isMirrored(which) && !linear) {
            resolve(2 * which * last - period - (onCorner ? 0 : 1), edge.mirror(index), false)
                    .forEach((place, weight) -> terms.put(place, edge.end(which).parity() * weight));
            return terms;
        }
        double[] weights =
                highest < 1 ? new double[] {1} : linear || highest < 2 ? new double[] {2, -1} : new double[] {3, -3, 1};
        for (int back = 1; back <= weights.length; back++) {
            double factor = weights[back - 1];
            resolve(period + (1 - 2 * which) * back, index, linear)
                    .forEach((place, weight) -> terms.merge(place, factor * weight, Double::sum));
        }
        return terms;
    }

    private boolean isMirrored(int which) {
        boolean possible = edge.width() == edge.components()
                || (edge.components() == 1
                        && IntStream.range(0, edge.width()).allMatch(index -> edge.mirror(index) >= 0));
        return possible
                && (corners != PeriodicAbc.Corners.ONE_SIDED || edge.end(which).turn() == 0);
    }

    private void addCorner(
            int which, List<Integer> window, StiffnessExpansion expansion, Complex omega, ElementMatrix out) {
        if (!isMirrored(which)) {
            return;
        }
        DenseMatrix sums = DenseMatrix.of(
                edge.width(), edge.components(), (i, j) -> i % edge.components() == j ? Complex.ONE : Complex.ZERO);
        DenseMatrix term = edge.cornerTerm(
                which, sums.transposeTimes(expansion.curvature().times(sums)).times(1 / edge.period()), omega);
        int[] places = IntStream.range(0, edge.width())
                .filter(index -> edge.offset(index) < CellRectangle.SAME)
                .map(index -> window.indexOf(which * last * edge.width() + index))
                .toArray();
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < places.length; j++) {
                out.add(places[i], places[j], term.get(i, j));
            }
        }
    }
}
