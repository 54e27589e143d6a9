package dev.anechoic.elements.internal.member;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The loads along one member at one frequency, in its own displacements: some at points, and some spread. */
public final class SpanLoads {
    private static final QuadratureRule RULE = Gauss.rule(Shape.LINE, 14);
    private static final int MOST_PIECES = 4000;
    private static final QuadratureRule LOBATTO = Gauss.lobatto(9);

    private final int columns;
    private final List<Force> points = new ArrayList<>();
    private final List<Spread> spreads = new ArrayList<>();

    /** No loads yet, for some cases side by side. */
    public SpanLoads(int columns) {
        this.columns = columns;
    }

    public SpanLoads add(double x, DenseMatrix value) {
        points.add(new Force(x, value));
        return this;
    }

    /**
     * Adds a load per length. Starting from some equal pieces, it halves each until a Gauss rule integrates it to
     * rounding, which also closes in on any jump or kink.
     */
    public SpanLoads spread(DoubleFunction<DenseMatrix> density, double from, double to, int pieces) {
        DoubleUnaryOperator place = share -> from + (to - from) * share;
        double size = IntStream.range(0, pieces)
                .mapToDouble(i ->
                        sample(
                                        density,
                                        place.applyAsDouble((double) i / pieces),
                                        place.applyAsDouble((i + 1.0) / pieces))
                                .stream()
                                .mapToDouble(force -> force.value.norm())
                                .sum())
                .sum();
        TreeSet<Double> cuts = new TreeSet<>(List.of(from));
        for (int i = 0; i < pieces; i++) {
            cut(
                    density,
                    cuts.last(),
                    i == pieces - 1 ? to : place.applyAsDouble((i + 1.0) / pieces),
                    1e-13 * size,
                    cuts);
        }
        spreads.add(new Spread(density, cuts));
        return this;
    }

    private static void cut(
            DoubleFunction<DenseMatrix> density, double from, double to, double tolerance, TreeSet<Double> cuts) {
        double half = (from + to) / 2;
        // Lobatto's points lie nearer the ends than Gauss's, so the two disagree about a jump wherever it is.
        // Its end points are moved just inside.
        DoubleFunction<DenseMatrix> inside = share -> density.apply(from + (to - from) * (1e-14 + (1 - 2e-14) * share));
        DenseMatrix gap = RULE.integrate(density, from, half)
                .plus(RULE.integrate(density, half, to))
                .minus(LOBATTO.integrate(inside, 0, 1).times(to - from));
        if (gap.norm() > tolerance && to - from > 1e-13 * Math.abs(to) && cuts.size() < MOST_PIECES) {
            cut(density, from, half, tolerance, cuts);
            cut(density, half, to, tolerance, cuts);
        } else {
            cuts.add(to);
        }
    }

    int columns() {
        return columns;
    }

    boolean isSpread() {
        return !spreads.isEmpty();
    }

    /** The places of the point loads. */
    public List<Double> places() {
        return points.stream().map(Force::x).toList();
    }

    boolean touches(double from, double to) {
        return points.stream().anyMatch(force -> force.x >= from && force.x < to)
                || spreads.stream().anyMatch(spread -> spread.cuts.first() < to && spread.cuts.last() > from);
    }

    /** The loads from one place up to another, with the spread ones as forces at Gauss points. */
    List<Force> between(double from, double to) {
        List<Force> forces = new ArrayList<>(
                points.stream().filter(force -> force.x >= from && force.x < to).toList());
        for (Spread spread : spreads) {
            double last = Math.min(to, spread.cuts.last());
            for (double start = Math.max(from, spread.cuts.first()); start < last; ) {
                double next = Math.min(last, Objects.requireNonNull(spread.cuts.higher(start)));
                forces.addAll(sample(spread.density, start, next));
                start = next;
            }
        }
        return forces;
    }

    private static List<Force> sample(DoubleFunction<DenseMatrix> density, double from, double to) {
        return IntStream.range(0, RULE.size())
                .mapToObj(q -> {
                    double x = from + (to - from) * RULE.point(q)[0];
                    return new Force(x, density.apply(x).times((to - from) * RULE.weight(q)));
                })
                .toList();
    }

    /** A load at a distance from the member's start. */
    record Force(double x, DenseMatrix value) {}

    private record Spread(DoubleFunction<DenseMatrix> density, TreeSet<Double> cuts) {}
}
