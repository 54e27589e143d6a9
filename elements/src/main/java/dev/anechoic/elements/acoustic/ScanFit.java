package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.mesh.NearestPoints;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/** Carries a scan onto the integration points of some faces, by a quadratic that is fitted round each in its tangent plane. */
final class ScanFit {
    /** The points of a fit, on a curve and on a surface. */
    private static final int[] NEIGHBOURS = {1, 6, 16};

    /** A place is covered within this many spacings of its nearest point. */
    private static final double REACH = 1.5;

    /** A point off the tangent plane counts as this many times further: it may lie round an edge, or on the far side of a thin body. */
    private static final double OFF_PLANE = 4;

    /** Holds the slopes and curvatures that the points leave open, as when they lie on a line, at zero. */
    private static final double RIDGE = 1e-3;

    /** Gaps below this share of the area are the corners that any scan misses. */
    private static final double SMALL_GAP = 0.01;

    private final VelocityScan scan;
    private final NearestPoints nearest;
    private final Map<List<Double>, Stencil> stencils = new HashMap<>();
    private final List<double[]> uncovered = new ArrayList<>();

    private final double size;
    private double area;
    private double gap;

    ScanFit(VelocityScan scan, List<Element> faces) {
        this.scan = scan;
        nearest = new NearestPoints(scan.points());
        double[] first = faces.get(0).centre();
        size = faces.stream()
                .mapToDouble(face -> Vectors.distance(face.centre(), first) + face.meanEdge())
                .max()
                .orElseThrow();
        for (Element face : faces) {
            IntegrationPoint point = new IntegrationPoint(face, face.rule(), Complex.ZERO);
            for (int q = 0; q < face.rule().size(); q++) {
                stencils.put(
                        keyOf(point.moveTo(q)), stencilAt(point, face.shape().dimension()));
            }
        }
    }

    void warnOfGaps(String group, Log log) {
        if (gap > SMALL_GAP * area) {
            log.warnAt(
                    uncovered,
                    "The points of %s do not cover %.0f%% of '%s', such as near %s, where the nearest one's velocity is taken. Check their units and origin, extend the scan, or give that part a group of its own.",
                    scan,
                    100 * gap / area,
                    group,
                    Text.point(uncovered.get(uncovered.size() / 2)));
        }
    }

    /** The velocity at the faces' integration points; of vectors, the part into the fluid. */
    Function<IntegrationPoint, Complex> at(Complex omega) {
        DenseMatrix values = scan.at(omega.getReal() / (2 * Math.PI));
        return point -> {
            Stencil stencil = Objects.requireNonNull(stencils.get(keyOf(point)));
            double[] parts = scan.isVector() ? Vectors.times(-1, point.normal()) : new double[] {1};
            Complex sum = Complex.ZERO;
            for (int i = 0; i < stencil.points.length; i++) {
                for (int part = 0; part < parts.length; part++) {
                    sum = sum.add(values.get(stencil.points[i], part).multiply(stencil.weights[i] * parts[part]));
                }
            }
            return sum;
        };
    }

    private Stencil stencilAt(IntegrationPoint point, int dimension) {
        double[] place = point.position();
        int[] near = nearest.to(place, NEIGHBOURS[dimension]);
        double[] closest = scan.points().get(near[0]);
        // On a square grid the eighth neighbour is 1.4 spacings away; on rows that are far apart, it is further.
        int[] round = nearest.to(closest, dimension == 2 ? 9 : 3);
        double spacing = Vectors.distance(closest, scan.points().get(round[round.length - 1]));
        area += point.weightReal();
        if (dimension > 0 && (Vectors.distance(place, closest) > REACH * spacing || spacing > 2 * size)) {
            gap += point.weightReal();
            uncovered.add(place);
        } else if (dimension > 0 && spacing > 0) {
            return new Stencil(near, weights(point, dimension, near, spacing));
        }
        return new Stencil(new int[] {near[0]}, new double[] {1});
    }

    /** The weights that give the value at the point of the weighted least-squares quadratic. */
    private double[] weights(IntegrationPoint point, int dimension, int[] near, double spacing) {
        double[] normal = point.normal();
        double[] along = Vectors.unit(point.tangent(0));
        double[] across = Vectors.cross(normal, along);
        double height = Vectors.dot(normal, scan.points().get(near[0]));
        int terms = dimension == 2 ? 6 : 3;
        RealMatrix design = MatrixUtils.createRealMatrix(near.length + terms - 1, terms);
        double[] trust = new double[near.length];
        for (int i = 0; i < near.length; i++) {
            double[] given = scan.points().get(near[i]);
            double u = Vectors.dot(along, Vectors.minus(given, point.position())) / spacing;
            double v = Vectors.dot(across, Vectors.minus(given, point.position())) / spacing;
            double w = OFF_PLANE * (Vectors.dot(normal, given) - height) / spacing;
            trust[i] = Math.pow(0.1 + u * u + v * v + w * w, -1.5);
            design.setRow(i, Arrays.copyOf(new double[] {1, u, u * u, v, u * v, v * v}, terms));
            design.setRowVector(i, design.getRowVector(i).mapMultiply(trust[i]));
        }
        for (int term = 1; term < terms; term++) {
            boolean slope = term == 1 || term == 3;
            design.setEntry(near.length + term - 1, term, slope ? RIDGE : 10 * RIDGE);
        }
        double[] value = new QRDecomposition(design).getSolver().getInverse().getRow(0);
        return IntStream.range(0, near.length)
                .mapToDouble(i -> value[i] * trust[i])
                .toArray();
    }

    private static List<Double> keyOf(IntegrationPoint point) {
        return Arrays.stream(point.position()).boxed().toList();
    }

    private record Stencil(int[] points, double[] weights) {}
}
