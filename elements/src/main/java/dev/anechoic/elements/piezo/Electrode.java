package dev.anechoic.elements.piezo;

import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.SidePoints;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A patch of a bimorph that is at one voltage. */
public record Electrode(PiezoPlate plate, List<Element> elements) {
    public double area() {
        return elements.stream()
                .mapToDouble(element -> {
                    IntegrationPoint point = new IntegrationPoint(element, element.rule(), Complex.ZERO);
                    return IntStream.range(0, element.rule().size())
                            .mapToDouble(q -> point.moveTo(q).weightReal())
                            .sum();
                })
                .sum();
    }

    /** In F. */
    public double capacitance() {
        return plate.capacitancePerArea() * area();
    }

    /** T, for which T·u = θ ∫ ∇²w is the charge that bending drives off it. Only unknowns near its edge take part. */
    Map<Integer, Double> charges(Unknowns unknowns) {
        Map<Integer, Double> charges = new TreeMap<>();
        for (Element element : elements) {
            if (unknowns.covers(plate.rotation(), element)) {
                addRotations(element, unknowns, charges);
            } else {
                addSlopes(element, unknowns, charges);
            }
        }
        double negligible =
                1e-9 * charges.values().stream().mapToDouble(Math::abs).max().orElse(0);
        charges.values().removeIf(value -> Math.abs(value) <= negligible);
        charges.replaceAll((unknown, value) -> value * plate.momentPerVolt());
        return charges;
    }

    /** ∇²w = ∂rx/∂y - ∂ry/∂x. */
    private void addRotations(Element element, Unknowns unknowns, Map<Integer, Double> charges) {
        DenseMatrix matrix = Integrator.matrix(
                element,
                2,
                (point, form) -> {
                    form.add(0, Derivative.VALUE, 0, Derivative.Y, 1, 0);
                    form.add(0, Derivative.VALUE, 1, Derivative.X, -1, 0);
                },
                Complex.ZERO);
        int[] rows = unknowns.of(plate.rotation(), element.nodes());
        for (int j = 0; j < rows.length; j++) {
            for (int i = 0; i < element.nodes().length; i++) {
                charges.merge(rows[j], matrix.real(i, j), Double::sum);
            }
        }
    }

    /** Without rotations, the integral of the normal slope round the element. */
    private void addSlopes(Element element, Unknowns unknowns, Map<Integer, Double> charges) {
        int[] rows = unknowns.of(plate.translation(), element.nodes());
        QuadratureRule line = Gauss.rule(Shape.LINE, element.basis().order() + 2);
        for (int side = 0; side < element.shape().sideCount(); side++) {
            QuadratureRule rule = SidePoints.of(element.shape(), side, line);
            double[] along = Vectors.minus(
                    element.shape().fromSide(side, Vectors.of(1)),
                    element.shape().fromSide(side, new double[3]));
            double[] outward = {along[1], -along[0]};
            Tabulation table = element.basis().tabulate(rule);
            for (int q = 0; q < rule.size(); q++) {
                IntegrationPoint point = element.at(rule.point(q));
                double area = Vectors.norm(Vectors.cross(point.tangent(0), point.tangent(1))) * line.weight(q);
                for (int pair = 0; pair < 4; pair++) {
                    double metric = point.inverseReal(pair / 2, 0) * point.inverseReal(pair % 2, 0)
                            + point.inverseReal(pair / 2, 1) * point.inverseReal(pair % 2, 1);
                    for (int a = 0; a < rows.length; a++) {
                        charges.merge(
                                rows[a],
                                area * outward[pair / 2] * metric * table.get(1 + pair % 2, q, a),
                                Double::sum);
                    }
                }
            }
        }
    }
}
