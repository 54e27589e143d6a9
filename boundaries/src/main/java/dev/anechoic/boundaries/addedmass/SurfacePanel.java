package dev.anechoic.boundaries.addedmass;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.MappedPoints;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle of an element's reference cell with its Gauss points; a triangle is a square with one side collapsed. Near a singular point it is halved along its
 * longer direction, so that slivers at poles cost no more than squares.
 */
final class SurfacePanel {
    /** Gauss points serve a panel whose centre is this many diagonals from the singular point. */
    private static final double CLEARANCE = 1.1;
    /** The integrands grow as 1/r, so what a panel this much smaller than its element adds is as small. */
    private static final double SMALLEST = 1e-3;
    /** The larger panels serve many singular points, and are kept. */
    private static final double KEPT = 0.1;

    private final Element element;
    private final double[] box;
    private final double whole;
    private final double[] centre;
    private final double diagonal;
    private final int longer;
    private final @Nullable SurfacePanel[] halves = new SurfacePanel[2];
    private volatile @Nullable Points points;

    SurfacePanel(Element element) {
        this(element, new double[] {0, 0, 1, 1}, 0);
    }

    /** The box holds the two least coordinates and the two widths. */
    private SurfacePanel(Element element, double[] box, double whole) {
        this.element = element;
        this.box = box;
        MappedPoints marks = element.mapping()
                .map(QuadratureRule.at(element.shape(), at(0, 0), at(1, 0), at(0, 1), at(1, 1), at(0.5, 0.5)));
        ToDoubleBiFunction<Integer, Integer> distance =
                (a, b) -> Vectors.distance(marks.position(a), marks.position(b));
        centre = marks.position(4);
        diagonal = 2
                * IntStream.range(0, 4)
                        .mapToDouble(corner -> distance.applyAsDouble(corner, 4))
                        .max()
                        .orElseThrow();
        longer = distance.applyAsDouble(0, 1) + distance.applyAsDouble(2, 3)
                        > distance.applyAsDouble(0, 2) + distance.applyAsDouble(1, 3)
                ? 0
                : 1;
        this.whole = whole > 0 ? whole : diagonal;
    }

    /** Adds, for each of the element's functions, ∫ G N to one row and ∫ N ∂G/∂n to another, with G = -1/(4πr). */
    void integrate(double[] source, double[] single, double[] dipole) {
        if (Vectors.distance(source, centre) < CLEARANCE * diagonal && diagonal > SMALLEST * whole) {
            half(0).integrate(source, single, dipole);
            half(1).integrate(source, single, dipole);
            return;
        }
        Points own = points();
        int[] nodes = element.nodes();
        double[] geometry = own.geometry();
        for (int q = 0, at = 0; at < geometry.length; q++, at += 7) {
            double x = geometry[at] - source[0];
            double y = geometry[at + 1] - source[1];
            double z = geometry[at + 2] - source[2];
            double r = Math.max(Math.sqrt(x * x + y * y + z * z), 0.1 * diagonal);
            double green = -geometry[at + 6] / (4 * Math.PI * r);
            double slope = -green * (x * geometry[at + 3] + y * geometry[at + 4] + z * geometry[at + 5]) / (r * r);
            for (int a = 0; a < nodes.length; a++) {
                double function = own.functions()[q * nodes.length + a];
                single[nodes[a]] += green * function;
                dipole[nodes[a]] += slope * function;
            }
        }
    }

    private SurfacePanel half(int which) {
        SurfacePanel known = halves[which];
        if (known == null) {
            double[] part = box.clone();
            part[2 + longer] /= 2;
            part[longer] += which * part[2 + longer];
            known = new SurfacePanel(element, part, whole);
            halves[which] = known.diagonal > KEPT * whole ? known : null;
        }
        return known;
    }

    private Points points() {
        Points known = points;
        if (known == null) {
            double share = diagonal / whole;
            QuadratureRule unit = Gauss.rule(
                    Shape.QUADRILATERAL, share > 0.3 ? 3 + element.basis().order() / 2 : share > 0.05 ? 3 : 2);
            QuadratureRule rule = QuadratureRule.at(
                    element.shape(),
                    IntStream.range(0, unit.size())
                            .mapToObj(q -> at(unit.point(q)[0], unit.point(q)[1]))
                            .toArray(double[][]::new));
            IntegrationPoint point = new IntegrationPoint(element, rule, Complex.ZERO);
            double[] geometry = new double[7 * rule.size()];
            for (int q = 0; q < rule.size(); q++) {
                System.arraycopy(point.moveTo(q).position(), 0, geometry, 7 * q, 3);
                System.arraycopy(point.normal(), 0, geometry, 7 * q + 3, 3);
                geometry[7 * q + 6] =
                        point.weightReal() * unit.weight(q) * box[2] * box[3] * shrinkAt(rule.point(q)[1]);
            }
            known = new Points(geometry, element.basis().tabulate(rule).channels(0, 1));
            points = known;
        }
        return known;
    }

    private double[] at(double u, double v) {
        double second = box[1] + v * box[3];
        return Vectors.of(shrinkAt(second) * (box[0] + u * box[2]), second);
    }

    private double shrinkAt(double second) {
        return element.shape() == Shape.TRIANGLE ? 1 - second : 1;
    }

    /** For each point its position, normal and area, and the element's functions. */
    private record Points(double[] geometry, double[] functions) {}
}
