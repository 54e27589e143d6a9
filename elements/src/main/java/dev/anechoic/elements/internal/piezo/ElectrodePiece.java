package dev.anechoic.elements.internal.piezo;

import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.complex.Complex;

/**
 * Cells under an electrode that hang together inside the mesh.
 *
 * @param offset the vector that moves it into place beside its electrode's first piece, across a periodic border
 */
public record ElectrodePiece(List<Element> elements, double[] offset) {
    public double area() {
        return samples(0).stream().mapToDouble(sample -> sample[3]).sum();
    }

    /** x, y, z and the weight of points on it, in place, that resolve a wavenumber. */
    public List<double[]> samples(double wavenumber) {
        List<double[]> samples = new ArrayList<>();
        for (Element element : elements) {
            QuadratureRule rule = wavenumber == 0
                    ? element.rule()
                    : Gauss.rule(element.shape(), 4 + (int) Math.min(40, 0.5 * wavenumber * element.meanEdge()));
            IntegrationPoint point = new IntegrationPoint(element, rule, Complex.ZERO);
            for (int q = 0; q < rule.size(); q++) {
                double[] position = Vectors.plus(point.moveTo(q).position(), 1, offset);
                samples.add(new double[] {position[0], position[1], position[2], point.weightReal()});
            }
        }
        return samples;
    }

    /** The weights of the unknowns in ∫ ∇²w. Only those near its edge take part. */
    public Map<Integer, Double> curvature(Unknowns unknowns) {
        Map<Integer, Double> weights = new TreeMap<>();
        for (Element element : elements) {
            if (unknowns.covers(Motion.rotation(2), element)) {
                addRotations(element, unknowns, weights);
            } else {
                addSlopes(element, unknowns, weights);
            }
        }
        double negligible =
                1e-9 * weights.values().stream().mapToDouble(Math::abs).max().orElse(0);
        weights.values().removeIf(value -> Math.abs(value) <= negligible);
        return weights;
    }

    /** ∇²w = ∂rx/∂y - ∂ry/∂x. */
    private static void addRotations(Element element, Unknowns unknowns, Map<Integer, Double> weights) {
        DenseMatrix matrix = Integrator.matrix(
                element,
                2,
                (point, form) -> {
                    form.add(0, Derivative.VALUE, 0, Derivative.Y, 1, 0);
                    form.add(0, Derivative.VALUE, 1, Derivative.X, -1, 0);
                },
                Complex.ZERO);
        int[] rows = unknowns.of(Motion.rotation(2), element.nodes());
        for (int j = 0; j < rows.length; j++) {
            for (int i = 0; i < element.nodes().length; i++) {
                weights.merge(rows[j], matrix.real(i, j), Double::sum);
            }
        }
    }

    /** Without rotations, the integral of the normal slope round the element. */
    private static void addSlopes(Element element, Unknowns unknowns, Map<Integer, Double> weights) {
        int[] rows = unknowns.of(Motion.DEFLECTION, element.nodes());
        QuadratureRule line = Gauss.rule(Shape.LINE, element.basis().order() + 2);
        for (int side = 0; side < element.shape().sideCount(); side++) {
            QuadratureRule rule = QuadratureRule.onSide(element.shape(), side, line);
            double[] along = element.shape().alongSide(side);
            double[] outward = {along[1], -along[0]};
            Tabulation table = element.basis().tabulate(rule);
            for (int q = 0; q < rule.size(); q++) {
                IntegrationPoint point = element.at(rule.point(q));
                double area = Vectors.norm(Vectors.cross(point.tangent(0), point.tangent(1))) * line.weight(q);
                for (int pair = 0; pair < 4; pair++) {
                    double metric = point.inverseReal(pair / 2, 0) * point.inverseReal(pair % 2, 0)
                            + point.inverseReal(pair / 2, 1) * point.inverseReal(pair % 2, 1);
                    for (int a = 0; a < rows.length; a++) {
                        weights.merge(
                                rows[a],
                                area * outward[pair / 2] * metric * table.get(1 + pair % 2, q, a),
                                Double::sum);
                    }
                }
            }
        }
    }
}
