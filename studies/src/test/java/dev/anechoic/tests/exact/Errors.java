package dev.anechoic.tests.exact;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.studies.harmonic.Response;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Relative errors of a scalar solution against a known field. */
public final class Errors {
    private Errors() {}

    /** The L² error of the scattered pressure over all regions. */
    public static double scattered(Response response, Function<double[], Complex> exact) {
        return inRegions(response.solution(), point -> point.scattered(Acoustic.PRESSURE), exact);
    }

    /** The L² error of any quantity over all regions; a large mesh is sampled in some of its cells. */
    public static double inRegions(
            Solution solution, Function<FieldPoint, Complex> quantity, Function<double[], Complex> exact) {
        return inRegions(solution, quantity, exact, 10_000);
    }

    /** The same, sampled only if a region has more than so many quadrature points. */
    public static double inRegions(
            Solution solution,
            Function<FieldPoint, Complex> quantity,
            Function<double[], Complex> exact,
            int mostPoints) {
        double error = 0;
        double size = 0;
        for (Region region : solution.problem().layout().regions()) {
            int[] cells = region.cells();
            int stride = 1 + cells.length * region.elements().get(0).rule().size() / mostPoints;
            for (int i = 0; i < cells.length; i += stride) {
                Element element = region.elements().get(i);
                QuadratureRule rule =
                        Gauss.rule(element.shape(), element.basis().order() + 2);
                IntegrationPoint geometry = new IntegrationPoint(element, rule, Complex.ZERO);
                List<FieldPoint> points = solution.at(cells[i], element, rule);
                for (int q = 0; q < rule.size(); q++) {
                    Complex expected = exact.apply(geometry.moveTo(q).position());
                    error += stride
                            * geometry.weightReal()
                            * Math.pow(
                                    quantity.apply(points.get(q))
                                            .subtract(expected)
                                            .norm(),
                                    2);
                    size += stride * geometry.weightReal() * Math.pow(expected.norm(), 2);
                }
            }
        }
        return Math.sqrt(error / size);
    }

    /** The l² error over some points or directions. */
    public static double over(
            List<double[]> points, Function<double[], Complex> found, Function<double[], Complex> exact) {
        double error = 0;
        double size = 0;
        for (double[] point : points) {
            Complex expected = exact.apply(point);
            error += Math.pow(found.apply(point).subtract(expected).norm(), 2);
            size += Math.pow(expected.norm(), 2);
        }
        return Math.sqrt(error / size);
    }

    /** Points on a circle about the origin in the xy plane, none of them on an axis. */
    public static List<double[]> circle(double radius, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Vectors.of(
                        radius * Math.cos(2 * Math.PI * (i + 0.3) / count),
                        radius * Math.sin(2 * Math.PI * (i + 0.3) / count)))
                .toList();
    }
}
