package dev.anechoic.elements.structure;

import dev.anechoic.elements.internal.carrier.LoadCarrier;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.JumpQuadrature;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A force and a moment, per unit of the elements that carry them. */
record ForceAndMoment(
        List<Property> force,
        List<Property> moment,
        @Nullable Property pressure) {
    static List<Property> constants(double... values) {
        return Arrays.stream(values).mapToObj(Property::of).toList();
    }

    /** The load as a function of position, on a structure that has the freedoms of an element. */
    LoadCarrier.Wrench wrench(Assembly assembly, Element element) {
        List<Freedom> present = Motion.freedomsOf(Motion.fieldsOn(assembly.unknowns(), element));
        List<Property> parts = parts(present);
        requireWithin(present);
        return (position, omega) -> DenseMatrix.of(6, 1, (i, j) -> parts.get(i).at(position, omega));
    }

    /** Its six components, on a structure with some freedoms. */
    List<Property> parts(List<Freedom> present) {
        requireValid();
        return Stream.of(Freedom.values())
                .map(freedom -> along(freedom, present))
                .toList();
    }

    void addTo(Assembly assembly, List<Element> elements) {
        requireValid();
        Motion.byFields(assembly.unknowns(), elements).forEach((fields, some) -> {
            List<Freedom> present = Motion.freedomsOf(fields);
            requireWithin(present);
            List<Element> loaded = JumpQuadrature.fitted(
                    some,
                    Stream.of(force.stream(), moment.stream(), Stream.ofNullable(pressure))
                            .flatMap(parts -> parts)
                            .toList(),
                    assembly.band().highest());
            for (Field field : fields) {
                List<Freedom> freedoms = Motion.freedomsOf(field);
                assembly.load((vector, omega) -> vector.integrate(
                        field,
                        loaded,
                        point -> freedoms.stream()
                                .map(freedom ->
                                        along(freedom, present).at(point).add(pushAlong(freedom, point)))
                                .toArray(Complex[]::new)));
            }
        });
    }

    /** What one term of a sum over wavenumbers takes of it, if it acts at a point of space: in the axes of the mesh, with that point's phase. */
    ForceAndMoment shareAt(double[] point, Ambient ambient) {
        requireValid();
        UnaryOperator<List<Property>> share = parts -> IntStream.range(0, parts.isEmpty() ? 0 : 3)
                .<Property>mapToObj(axis -> {
                    double[] unit = new double[3];
                    unit[axis] = 1;
                    return new Component(
                            parts,
                            point,
                            Ambient.turned(unit, ambient.axisymmetric() ? ambient.station(point) : 0),
                            ambient.phase(point).reciprocal());
                })
                .toList();
        return new ForceAndMoment(share.apply(force), share.apply(moment), null);
    }

    /** Whether it has some parts, and each acts on a freedom that is fixed all over an element. */
    boolean isHeldAt(Assembly assembly, Element element) {
        List<Freedom> present = Motion.freedomsOf(Motion.fieldsOn(assembly.unknowns(), element));
        List<Freedom> loaded = present.stream()
                .filter(freedom -> !along(freedom, present).equals(Property.of(0)))
                .toList();
        return !loaded.isEmpty()
                && Arrays.stream(element.nodes())
                        .mapToObj(node -> Motion.unknownsAt(assembly.unknowns(), node))
                        .flatMap(unknowns ->
                                loaded.stream().map(freedom -> Objects.requireNonNull(unknowns.get(freedom))))
                        .allMatch(assembly.constraints()::isFixed);
    }

    private void requireWithin(List<Freedom> present) {
        for (Freedom freedom : Freedom.values()) {
            if (!along(freedom, present).equals(Property.of(0))) {
                Motion.requireFreedom(freedom.isRotation() ? "moment" : "value", freedom, present);
            }
        }
    }

    private void requireValid() {
        Require.that("value", force.size() <= 3, "takes at most three components");
        Require.that("moment", moment.size() <= 3, "takes at most three components");
        Require.that("value", !force.isEmpty() || !moment.isEmpty() || pressure != null, "must be given");
    }

    /** A single number loads a structure's only translation, or only rotation, whichever axis that has. */
    private Property along(Freedom freedom, List<Freedom> present) {
        List<Property> values = freedom.isRotation() ? moment : force;
        List<Freedom> alike = present.stream()
                .filter(other -> other.isRotation() == freedom.isRotation())
                .toList();
        if (values.size() == 1 && alike.size() == 1) {
            return alike.contains(freedom) ? values.get(0) : Property.of(0);
        }
        return freedom.axis() < values.size() ? values.get(freedom.axis()) : Property.of(0);
    }

    private Complex pushAlong(Freedom freedom, IntegrationPoint point) {
        return pressure == null || freedom.isRotation()
                ? Complex.ZERO
                : pressure.at(point).multiply(-point.normal()[freedom.axis()]);
    }

    /** A vector at a point, along a direction, times a factor. */
    private record Component(List<Property> vector, double[] point, double[] direction, Complex factor)
            implements Property {
        @Override
        public Complex at(double[] position, Complex omega) {
            return IntStream.range(0, vector.size())
                    .mapToObj(axis -> vector.get(axis).at(point, omega).multiply(direction[axis]))
                    .reduce(Complex.ZERO, Complex::add)
                    .multiply(factor);
        }

        @Override
        public boolean dependsOnPosition() {
            return false;
        }

        @Override
        public boolean dependsOnFrequency() {
            return vector.stream().anyMatch(Property::dependsOnFrequency);
        }
    }
}
