package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The Green's function between an observer near one element, or on it, and that element's Gauss points, corrected so
 * that their rule integrates it exactly against any polynomial through them. The integrals are taken on boxes that
 * shrink towards the observer, and in polar coordinates round one that lies on the element. So they need nothing of
 * how faces meet, and serve slivers, poles and thin gaps alike. One thread may use it.
 */
final class CorrectedKernel {
    /** The numbers of each point: those of a {@link GreenPair}. */
    static final int STRIDE = 10;

    private static final int FEWEST_POINTS = 5;
    /** Boxes are not split below this share of the element, and are kept above the next. */
    private static final double SMALLEST = 1e-8;

    private static final double KEPT = 0.02;
    /** On a line, one point serves the logarithm over this last share of the element. */
    private static final double LAST_STEP = 1e-5;
    /** Within the polar box, the tangents change by no more than this share of themselves. */
    private static final double NEARLY_AFFINE = 0.5;
    /** The widest step in τ, where the distance along a side is its height times sinh τ. */
    private static final double WIDEST_FAN = 2;

    private final BoundaryElement element;
    private final GreenPair green;
    private final Cardinals alongU;
    private final Cardinals alongV;
    private final QuadratureRule line;
    private final QuadratureRule square;
    private final double clearance;
    private final Box whole;
    private final double[] sums;
    private final double[] row;

    CorrectedKernel(BoundaryElement element, GreenPair green, double tolerance) {
        this.element = element;
        this.green = green;
        int across = element.across;
        alongU =
                new Cardinals(IntStream.range(0, across).mapToDouble(element::u).toArray());
        alongV = new Cardinals(IntStream.range(0, element.size / across)
                .mapToDouble(j -> element.v(j * across))
                .toArray());
        line = Gauss.rule(Shape.LINE, Math.max(FEWEST_POINTS, across + 1));
        square = element.isLine() ? line : line.extruded(line);
        clearance = BoundaryElement.clearance(line.size(), tolerance);
        sums = new double[STRIDE * element.size];
        row = new double[STRIDE * across];
        whole = new Box(0, 0, 1, 1);
    }

    /** The values at all the points, for an observer off the element. They last until the next call. */
    double[] near(double[] observer) {
        Arrays.fill(sums, 0);
        whole.integrate(observer);
        return finished();
    }

    /** The principal values for an observer at one of the element's own points. */
    double[] on(int point, double[] observer) {
        Arrays.fill(sums, 0);
        double u = element.u(point);
        if (element.isLine()) {
            for (double side : new double[] {-1, 1}) {
                addPoint(observer, u + side * LAST_STEP / Math.E, 0, LAST_STEP);
            }
            integrate(observer, 0, 0, u - LAST_STEP, 1);
            integrate(observer, u + LAST_STEP, 0, 1, 1);
        } else {
            roundPoint(observer, u, element.v(point));
        }
        return finished();
    }

    /** The single layers interpolate a density times the area element, and the double layer a density alone. */
    private double[] finished() {
        for (int q = 0; q < element.size; q++) {
            double ofDensity = 1 / element.areas[q];
            double ofProduct = 1 / element.rule.weight(q);
            for (int i = 0; i < STRIDE; i++) {
                sums[STRIDE * q + i] *= i / 2 == GreenPair.DIPOLE / 2 ? ofDensity : ofProduct;
            }
        }
        return sums;
    }

    private void roundPoint(double[] observer, double u, double v) {
        double[] here = element.chart.at(u, v);
        double[] alongFirst = Arrays.copyOfRange(here, 6, 9);
        double[] alongSecond = Arrays.copyOfRange(here, 9, 12);
        double[] us = {0, 1};
        double[] vs = {0, 1};
        for (double half = element.radius;
                !isNearlyAffine(here, us, vs) && half > SMALLEST * element.radius;
                half /= 2) {
            us = around(u, half / Vectors.norm(alongFirst));
            vs = around(v, half / Vectors.norm(alongSecond));
        }
        double[][] corners = {{us[0], vs[0]}, {us[1], vs[0]}, {us[1], vs[1]}, {us[0], vs[1]}};
        double[][] flat = Arrays.stream(corners)
                .map(corner -> Vectors.plus(Vectors.times(corner[0] - u, alongFirst), corner[1] - v, alongSecond))
                .toArray(double[][]::new);
        for (int side = 0; side < 4; side++) {
            addFan(observer, u, v, corners[side], corners[(side + 1) % 4], flat[side], flat[(side + 1) % 4]);
        }
        integrate(observer, 0, 0, 1, vs[0]);
        integrate(observer, 0, vs[1], 1, 1);
        integrate(observer, 0, vs[0], us[0], vs[1]);
        integrate(observer, us[1], vs[0], 1, vs[1]);
    }

    private static double[] around(double middle, double half) {
        return new double[] {Math.max(0, middle - half), Math.min(1, middle + half)};
    }

    /** The changes are measured in the tangents' own frame, since on a sliver they are nearly parallel. */
    private boolean isNearlyAffine(double[] here, double[] us, double[] vs) {
        double[] normal = Arrays.copyOfRange(here, 3, 6);
        double[] first = Arrays.copyOfRange(here, 6, 9);
        double[] second = Arrays.copyOfRange(here, 9, 12);
        double[] corners = element.chart.grid(us, vs);
        for (int at = 0; at < corners.length; at += Chart.STRIDE) {
            double change = Math.max(
                    BoundaryElement.distance(corners, at + 3, normal) / Vectors.norm(normal),
                    Math.max(
                            BoundaryElement.distance(corners, at + 6, first) / Vectors.norm(first),
                            BoundaryElement.distance(corners, at + 9, second) / Vectors.norm(second)));
            if (change > NEARLY_AFFINE) {
                return false;
            }
        }
        return true;
    }

    /** The triangle between the observer and a side, whose ends are given on the square and in the tangent plane. */
    private void addFan(
            double[] observer, double u, double v, double[] start, double[] end, double[] flatStart, double[] flatEnd) {
        double[] side = Vectors.minus(flatEnd, flatStart);
        double squared = Vectors.dot(side, side);
        double foot = -Vectors.dot(flatStart, side) / squared;
        double height = Vectors.norm(Vectors.cross(flatStart, side)) / squared;
        double area = Math.abs((start[0] - u) * (end[1] - v) - (start[1] - v) * (end[0] - u));
        double first = FastMath.asinh(-foot / height);
        double span = FastMath.asinh((1 - foot) / height) - first;
        int fans = (int) Math.ceil(span / WIDEST_FAN);
        for (int ray = 0; ray < fans * line.size(); ray++) {
            int own = ray % line.size();
            double growth = Math.exp(first + span * (Math.floorDiv(ray, line.size()) + line.point(own)[0]) / fans);
            double along = foot + height * (growth - 1 / growth) / 2;
            double width = area * height * (growth + 1 / growth) / 2 * line.weight(own) * span / fans;
            double toU = start[0] + along * (end[0] - start[0]) - u;
            double toV = start[1] + along * (end[1] - start[1]) - v;
            for (int i = 0; i < line.size(); i++) {
                double out = line.point(i)[0];
                addPoint(observer, u + out * toU, v + out * toV, width * out * line.weight(i));
            }
        }
    }

    private void integrate(double[] observer, double fromU, double fromV, double toU, double toV) {
        if (toU > fromU && toV > fromV) {
            new Box(fromU, fromV, toU - fromU, toV - fromV).integrate(observer);
        }
    }

    private void addPoint(double[] observer, double u, double v, double weight) {
        new Grid(new double[] {u}, new double[] {v}, weight, null).add(observer);
    }

    /** Points in rows of equal v, with the cardinals there. */
    private final class Grid {
        private final double[] geometry;
        private final double[] weights;
        private final double[][] ofU;
        private final double[][] ofV;

        /** @param rule gives each point its share of the area, unless there is just one */
        Grid(double[] us, double[] vs, double area, @Nullable QuadratureRule rule) {
            geometry = element.chart.grid(us, vs);
            ofU = cardinals(alongU, us);
            ofV = cardinals(alongV, vs);
            weights = new double[us.length * vs.length];
            boolean collapsed = element.face.shape() == Shape.TRIANGLE;
            for (int i = 0; i < weights.length; i++) {
                // A triangle's rule has the factor 1 - v in its weights; the normal has it already.
                double shrink = collapsed ? 1 - vs[i / us.length] : 1;
                weights[i] = area * shrink * (rule == null ? 1 : rule.weight(i));
                double stretch = green.ring ? 2 * Math.PI * geometry[Chart.STRIDE * i] : 1 / shrink;
                for (int axis = 3; axis < 6; axis++) {
                    geometry[Chart.STRIDE * i + axis] *= stretch;
                }
            }
        }

        private static double[][] cardinals(Cardinals cardinals, double[] places) {
            double[][] values = new double[places.length][2 * cardinals.size()];
            for (int i = 0; i < places.length; i++) {
                cardinals.at(places[i], values[i]);
            }
            return values;
        }

        /** The sum along u goes first. */
        void add(double[] observer) {
            double[] values = green.values;
            int across = alongU.size();
            int used = green.ring ? STRIDE : GreenPair.BOTH;
            for (int b = 0, point = 0; b < ofV.length; b++) {
                Arrays.fill(row, 0);
                for (int a = 0; a < ofU.length; a++, point++) {
                    green.evaluate(observer, 0, geometry, Chart.STRIDE * point);
                    for (int i = 0; i < across; i++) {
                        double factor = weights[point] * ofU[a][i];
                        int to = STRIDE * i;
                        row[to] += factor * values[0];
                        row[to + 1] += factor * values[1];
                        row[to + 2] += factor * values[2];
                        row[to + 3] += factor * values[3];
                        row[to + 4] += factor * values[4];
                        row[to + 5] += factor * values[5];
                        if (used == STRIDE) {
                            row[to + 8] += factor * values[8];
                            row[to + 9] += factor * values[9];
                        }
                    }
                }
                for (int j = 0, to = 0; j < alongV.size(); j++) {
                    double factor = ofV[b][j];
                    for (int at = 0; at < row.length; at += STRIDE, to += STRIDE) {
                        sums[to] += factor * row[at];
                        sums[to + 1] += factor * row[at + 1];
                        sums[to + 2] += factor * row[at + 2];
                        sums[to + 3] += factor * row[at + 3];
                        sums[to + 4] += factor * row[at + 4];
                        sums[to + 5] += factor * row[at + 5];
                        if (used == STRIDE) {
                            sums[to + 8] += factor * row[at + 8];
                            sums[to + 9] += factor * row[at + 9];
                        }
                    }
                }
            }
        }
    }

    /** A rectangle of the unit square. It is halved along its longer direction, so that slivers cost little more than squares. */
    private final class Box {
        private final double u;
        private final double v;
        private final double width;
        private final double height;
        private final double[] centre;
        private final double radius;
        private final boolean longerAlongU;
        private @Nullable Grid grid;
        private Box @Nullable [] halves;

        Box(double u, double v, double width, double height) {
            this.u = u;
            this.v = v;
            this.width = width;
            this.height = height;
            centre = element.chart.at(u + width / 2, v + height / 2);
            double[] corners = element.chart.grid(new double[] {u, u + width}, new double[] {v, v + height});
            double farthest = 0;
            for (int at = 0; at < corners.length; at += Chart.STRIDE) {
                farthest = Math.max(farthest, BoundaryElement.distance(corners, at, centre));
            }
            radius = farthest;
            double[] zero = new double[3];
            longerAlongU = element.isLine()
                    || width * BoundaryElement.distance(centre, 6, zero)
                            > height * BoundaryElement.distance(centre, 9, zero);
        }

        void integrate(double[] observer) {
            if (BoundaryElement.distance(observer, 0, centre) > clearance * radius) {
                grid = grid == null ? gauss() : grid;
                grid.add(observer);
            } else if (radius > SMALLEST * element.radius) {
                Box[] parts = halves == null ? split() : halves;
                halves = radius > KEPT * element.radius ? parts : null;
                parts[0].integrate(observer);
                parts[1].integrate(observer);
            }
        }

        private Box[] split() {
            return longerAlongU
                    ? new Box[] {new Box(u, v, width / 2, height), new Box(u + width / 2, v, width / 2, height)}
                    : new Box[] {new Box(u, v, width, height / 2), new Box(u, v + height / 2, width, height / 2)};
        }

        private Grid gauss() {
            double[] us = new double[line.size()];
            double[] vs = new double[element.isLine() ? 1 : line.size()];
            Arrays.setAll(us, i -> u + width * line.point(i)[0]);
            Arrays.setAll(vs, i -> v + height * line.point(i)[0]);
            return new Grid(us, vs, width * height, square);
        }
    }
}
