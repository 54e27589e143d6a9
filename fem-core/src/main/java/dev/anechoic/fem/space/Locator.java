package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.support.Parallel;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** Finds the cell, curved or straight, that holds a point. Cells are bucketed on a grid by their boxes. */
public final class Locator {
    private static final double INSIDE = 1e-9;

    private static final int MOST_ITERATIONS = 30;
    private static final double CONVERGED_STEP = 1e-13;
    private static final double LONGEST_STEP = 0.5;
    private static final double BULGE = 0.2;
    private static final int CELLS_IN_A_BUCKET = 8;

    private final Space space;
    private final int[] cells;
    private final double[] boxes;
    private final double[] low = new double[3];
    private final double[] step = new double[3];
    private final int[] divisions = new int[3];
    private final int[] bucketStarts;
    private final int[] bucketItems;

    public Locator(Space space, int[] cells) {
        this.space = space;
        this.cells = cells.clone();
        boxes = new double[6 * cells.length];
        Parallel.forEach(cells.length, this::measureBox);
        layGrid();
        bucketStarts = new int[divisions[0] * divisions[1] * divisions[2] + 1];
        for (int item = 0; item < cells.length; item++) {
            forBucketsOf(item, bucket -> bucketStarts[bucket]++);
        }
        for (int bucket = 1; bucket < bucketStarts.length; bucket++) {
            bucketStarts[bucket] += bucketStarts[bucket - 1];
        }
        int[] items = new int[bucketStarts[bucketStarts.length - 1]];
        for (int item = cells.length - 1; item >= 0; item--) {
            int current = item;
            forBucketsOf(item, bucket -> items[--bucketStarts[bucket]] = current);
        }
        bucketItems = items;
    }

    /**
     * The cell that holds the point, or else the nearest one within the slack.
     *
     * @param slack how far outside a cell the point may lie, as a fraction of the cell's size
     */
    public Optional<Location> locate(double[] point, double slack) {
        return locate(point, slack, cell -> true);
    }

    /** The same among the cells that pass a test. */
    public Optional<Location> locate(double[] point, double slack, IntPredicate wanted) {
        int bucket = (slot(0, point[0]) * divisions[1] + slot(1, point[1])) * divisions[2] + slot(2, point[2]);
        Location best = null;
        double least = Math.max(slack, INSIDE);
        for (int at = bucketStarts[bucket]; at < bucketStarts[bucket + 1]; at++) {
            int item = bucketItems[at];
            if (isInBox(item, point) && wanted.test(cells[item])) {
                Element element = space.element(cells[item]);
                double[] reference = element.shape().centre();
                double miss = invert(element, point, reference);
                double excess = Math.max(miss, element.shape().excess(reference));
                if (excess <= least) {
                    least = excess;
                    best = new Location(cells[item], element, reference);
                    if (excess <= INSIDE) {
                        break;
                    }
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** Newton's method for x(ξ) = point. Returns the distance left, over the element's size. */
    private static double invert(Element element, double[] point, double[] reference) {
        double[] gap = new double[3];
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            IntegrationPoint at = element.at(reference);
            gap = Vectors.minus(point, at.position());
            double[] move = new double[3];
            for (int d = 0; d < element.shape().dimension(); d++) {
                for (int axis = 0; axis < 3; axis++) {
                    move[d] += at.inverseReal(d, axis) * gap[axis];
                }
            }
            double length = Vectors.norm(move);
            // At a pole one coordinate is arbitrary, and chasing round-off would send it anywhere.
            if (!(length > CONVERGED_STEP)
                    || (iteration > 0 && length > 1e-7 && Vectors.norm(gap) < INSIDE * element.meanEdge())) {
                break;
            }
            System.arraycopy(Vectors.plus(reference, Math.min(1, LONGEST_STEP / length), move), 0, reference, 0, 3);
            if (iteration >= 3 && element.shape().excess(reference) > 0.5) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return Vectors.norm(gap) / element.meanEdge();
    }

    private void measureBox(int item) {
        Element element = space.element(cells[item]);
        double[] corners = element.mapping()
                .map(QuadratureRule.atVertices(element.shape()))
                .real();
        double[] inner = element.mapping().map(Gauss.rule(element.shape(), 2)).real();
        double widest = 0;
        for (int axis = 0; axis < 3; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (double[] samples : List.of(corners, inner)) {
                for (int at = axis; at < samples.length; at += MappedPoints.STRIDE) {
                    least = Math.min(least, samples[at]);
                    most = Math.max(most, samples[at]);
                }
            }
            boxes[6 * item + axis] = least;
            boxes[6 * item + 3 + axis] = most;
            widest = Math.max(widest, most - least);
        }
        // Curved sides bulge past the samples.
        for (int axis = 0; axis < 3; axis++) {
            boxes[6 * item + axis] -= BULGE * widest;
            boxes[6 * item + 3 + axis] += BULGE * widest;
        }
    }

    private void layGrid() {
        int dimension = space.ambient().dimension();
        double[] extent = new double[3];
        double volume = 1;
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int item = 0; item < cells.length; item++) {
                low[axis] = Math.min(low[axis], boxes[6 * item + axis]);
                high = Math.max(high, boxes[6 * item + 3 + axis]);
            }
            extent[axis] = high - low[axis];
            volume *= axis < dimension ? extent[axis] : 1;
        }
        double side = Math.pow(CELLS_IN_A_BUCKET * volume / Math.max(1, cells.length), 1.0 / dimension);
        for (int axis = 0; axis < 3; axis++) {
            divisions[axis] = axis < dimension ? (int) Math.max(1, Math.min(cells.length, extent[axis] / side)) : 1;
            step[axis] = extent[axis] / divisions[axis];
        }
    }

    private void forBucketsOf(int item, IntConsumer action) {
        int at = 6 * item;
        for (int i = slot(0, boxes[at]); i <= slot(0, boxes[at + 3]); i++) {
            for (int j = slot(1, boxes[at + 1]); j <= slot(1, boxes[at + 4]); j++) {
                for (int k = slot(2, boxes[at + 2]); k <= slot(2, boxes[at + 5]); k++) {
                    action.accept((i * divisions[1] + j) * divisions[2] + k);
                }
            }
        }
    }

    private int slot(int axis, double coordinate) {
        return Math.max(0, Math.min(divisions[axis] - 1, (int) ((coordinate - low[axis]) / step[axis])));
    }

    private boolean isInBox(int item, double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            if (point[axis] < boxes[6 * item + axis] || point[axis] > boxes[6 * item + 3 + axis]) {
                return false;
            }
        }
        return true;
    }
}
