package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Space;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/** Collects the nodal loads and the prescribed values of one case at one frequency. */
public final class LoadVector {
    private final Unknowns unknowns;
    private final Complex omega;
    private final DenseMatrix forces;
    private final Map<Integer, Complex> prescribed = new HashMap<>();

    public LoadVector(Unknowns unknowns, Complex omega) {
        this.unknowns = unknowns;
        this.omega = omega;
        forces = new DenseMatrix(unknowns.count(), 1);
    }

    /** Adds some loads at this frequency, and returns this vector. */
    public LoadVector addAll(List<Load> loads) {
        loads.forEach(load -> load.addTo(this, omega));
        return this;
    }

    /** The loads on all the unknowns, as one column. */
    public DenseMatrix forces() {
        return forces;
    }

    /** The values given to fixed unknowns. */
    public Map<Integer, Complex> prescribed() {
        return Collections.unmodifiableMap(prescribed);
    }

    public void add(int unknown, Complex value) {
        forces.add(unknown, 0, value);
    }

    /** Sets the value of an unknown that the constraints fix. */
    public void prescribe(int unknown, Complex value) {
        prescribed.put(unknown, value);
    }

    /** Gives one fixed unknown of each node the value that interpolates a property. */
    public void prescribe(int[] rows, Space space, int[] nodes, Property value) {
        DenseMatrix samples = DenseMatrix.of(
                nodes.length,
                1,
                (i, j) -> space.ambient().takesHarmonics()
                        ? RingHarmonic.of(space.ambient().harmonic(), angle ->
                                new Complex[] {value.at(Ambient.turned(space.nodePosition(nodes[i]), angle), omega)})[0]
                        : value.at(space.nodePosition(nodes[i]), omega));
        DenseMatrix values = space.interpolate(nodes, samples);
        for (int i = 0; i < rows.length; i++) {
            prescribe(rows[i], values.get(i, 0));
        }
    }

    /** Adds ∫ density · v over some elements. The density has one entry for each component of the field. */
    public void integrate(Field field, List<Element> elements, Function<IntegrationPoint, Complex[]> density) {
        for (Element element : elements) {
            QuadratureRule rule = element.rule();
            Tabulation table = element.basis().tabulate(rule);
            IntegrationPoint point = new IntegrationPoint(element, rule, omega);
            int[] rows = unknowns.of(field, element.nodes());
            for (int q = 0; q < rule.size(); q++) {
                point.moveTo(q);
                Complex[] values = element.ambient().takesHarmonics()
                        ? RingHarmonic.of(
                                element.ambient().harmonic(),
                                angle -> RingHarmonic.cylindrical(density.apply(point.turnTo(angle)), angle))
                        : density.apply(point);
                spread(rows, table, q, values, point.weight());
            }
        }
    }

    /** Adds a load that is concentrated at a point, with one value for each component of the field. */
    public void addAt(Field field, Location location, Complex... values) {
        Element element = location.element();
        spread(
                unknowns.of(field, element.nodes()),
                element.basis().tabulate(location.asRule()),
                0,
                values,
                Complex.ONE);
    }

    private void spread(int[] rows, Tabulation table, int point, Complex[] values, Complex weight) {
        for (int component = 0; component < values.length; component++) {
            Complex value = values[component].multiply(weight);
            for (int a = 0; a < table.size(); a++) {
                double function = table.get(0, point, a);
                forces.add(
                        rows[component * table.size() + a],
                        0,
                        function * value.getReal(),
                        function * value.getImaginary());
            }
        }
    }
}
