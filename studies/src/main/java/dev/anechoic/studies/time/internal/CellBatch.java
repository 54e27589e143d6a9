package dev.anechoic.studies.time.internal;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cells of one kind, side by side in lanes. It finds their nodal forces with no assembled matrix. */
final class CellBatch {
    /** Twins with at most so many unknowns use their one matrix, which is quicker than their points. */
    private static final int SMALL = 24;

    final ExplicitCell.Kind kind;
    final int lanes;

    /** For each of a cell's unknowns, its row in each lane. */
    final int[][] rows;

    private final List<Point> points;
    private final @Nullable LaneMap matrix;

    CellBatch(ExplicitCell.Kind kind, List<ExplicitCell> cells) {
        this.kind = kind;
        lanes = cells.size();
        rows = new int[kind.size()][lanes];
        for (int lane = 0; lane < lanes; lane++) {
            for (int i = 0; i < rows.length; i++) {
                rows[i][lane] = cells.get(lane).rows()[i];
            }
        }
        boolean twins = cells.stream().allMatch(cells.get(0)::isTwinOf);
        Map<DoubleBuffer, double[]> known = new HashMap<>();
        UnaryOperator<double[]> shared = values -> known.computeIfAbsent(DoubleBuffer.wrap(values), unused -> values);
        points = IntStream.range(0, kind.stencil().points)
                .mapToObj(q -> pointOf(
                        twins ? cells.subList(0, 1) : cells,
                        q,
                        shared,
                        kind.stretchedAxes() == 0 ? null : new StretchMemory(kind, cells, q, shared)))
                .toList();
        matrix = twins && kind.stretchedAxes() == 0 && kind.size() <= SMALL ? matrixOfTwins() : null;
    }

    /** The integrals in time that a matched layer keeps. */
    Stream<double[]> memory() {
        return points.stream().map(Point::stretch).filter(Objects::nonNull).flatMap(StretchMemory::memory);
    }

    /**
     * Leaves the cells' matrices times a field in the scratch space's {@code forces}.
     *
     * @param step the time step by which a matched layer advances, or zero to leave the cells unstretched
     * @param lead the share of the step by which its integrals take the present value: a half for the trapezoidal rule
     */
    void apply(double[] field, Scratch scratch, double step, double lead) {
        for (int i = 0; i < rows.length; i++) {
            int[] own = rows[i];
            double[] nodal = scratch.nodal[i];
            for (int lane = 0; lane < own.length; lane++) {
                nodal[lane] = field[own[lane]];
            }
        }
        if (matrix != null) {
            matrix.apply(scratch.nodal, 0, scratch.forces, 0, false, lanes);
        } else {
            integrate(scratch, step, lead, lanes);
        }
    }

    private void integrate(Scratch scratch, double step, double lead, int count) {
        SampledBasis stencil = kind.stencil();
        for (int i = 0; i < rows.length; i++) {
            Arrays.fill(scratch.forces[i], 0, count, 0);
        }
        for (int q = 0; q < stencil.points; q++) {
            Point point = points.get(q);
            StretchMemory stretch = step > 0 ? point.stretch : null;
            for (int c = 0; c < kind.components(); c++) {
                stencil.sampling(q, kind.readsValues())
                        .apply(scratch.nodal, c * stencil.nodes, scratch.reference, 0, false, count);
                point.toSpace.apply(scratch.reference, 0, scratch.gradient, 4 * c, false, count);
            }
            if (stretch != null) {
                stretch.ofGradient(scratch.gradient, scratch.reference, step, lead);
            }
            point.law.apply(scratch.gradient, 0, scratch.flux, 0, false, count);
            if (stretch != null) {
                stretch.ofFlux(scratch.flux, scratch.reference, step, lead);
            }
            for (int c = 0; c < kind.components(); c++) {
                point.toReference.apply(scratch.flux, 4 * c, scratch.reference, 0, false, count);
                stencil.spreading(q, kind.readsValues())
                        .apply(scratch.reference, 0, scratch.forces, c * stencil.nodes, true, count);
            }
        }
    }

    /** Each lane takes one unit vector, and so finds one column. */
    private LaneMap matrixOfTwins() {
        Scratch scratch = new Scratch(kind.size(), kind.components(), kind.size());
        IntStream.range(0, kind.size()).forEach(i -> scratch.nodal[i][i] = 1);
        integrate(scratch, 0, 0, kind.size());
        LaneMap.Builder built = new LaneMap.Builder();
        for (int row = 0; row < kind.size(); row++) {
            for (int column = 0; column < kind.size(); column++) {
                built.add(row, column, new double[] {scratch.forces[row][column]});
            }
        }
        return built.build();
    }

    private Point pointOf(
            List<ExplicitCell> cells, int q, UnaryOperator<double[]> shared, @Nullable StretchMemory stretch) {
        int dimension = kind.stencil().dimension;
        LaneMap.Builder toSpace = new LaneMap.Builder();
        LaneMap.Builder toReference = new LaneMap.Builder();
        LaneMap.Builder law = new LaneMap.Builder();
        if (kind.readsValues()) {
            double[] ones = shared.apply(cells.stream().mapToDouble(cell -> 1).toArray());
            toSpace.add(0, 0, ones);
            toReference.add(0, 0, ones);
        }
        for (int i = 0; i < dimension * dimension; i++) {
            int at = q * dimension * dimension + i;
            double[] inverse = shared.apply(
                    cells.stream().mapToDouble(cell -> cell.inverses()[at]).toArray());
            toSpace.add(1 + i % dimension, 1 + i / dimension, inverse);
            toReference.add(1 + i / dimension, 1 + i % dimension, inverse);
        }
        int side = 4 * kind.components();
        IntStream.range(0, side)
                .filter(i -> i % 4 == 0 ? kind.readsValues() : i % 4 <= dimension)
                .forEach(law::output);
        Map<Integer, double[]> weighted = new HashMap<>();
        for (int lane = 0; lane < cells.size(); lane++) {
            PointCoefficients own = cells.get(lane).laws().get(q);
            for (int entry = 0; entry < own.values.length; entry++) {
                weighted.computeIfAbsent(
                                        own.tests[entry] * side + own.trials[entry],
                                        unused -> new double[cells.size()])[lane] =
                        own.values[entry] * cells.get(lane).weights()[q];
            }
        }
        weighted.forEach((at, values) -> law.add(at / side, at % side, shared.apply(values)));
        return new Point(toSpace.build(), law.build(), toReference.build(), stretch);
    }

    /** The maps at one quadrature point; the law includes its weight. */
    private record Point(
            LaneMap toSpace,
            LaneMap law,
            LaneMap toReference,
            @Nullable StretchMemory stretch) {}

    /** One thread's work space. Gradients and fluxes are indexed as a {@link PointCoefficients} is. */
    static final class Scratch {
        final double[][] forces;
        private final double[][] nodal;
        private final double[][] reference;
        private final double[][] gradient;
        private final double[][] flux;

        Scratch(int size, int components, int lanes) {
            nodal = new double[size][lanes];
            forces = new double[size][lanes];
            reference = new double[4][lanes];
            gradient = new double[4 * components][lanes];
            flux = new double[4 * components][lanes];
        }
    }
}
