package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Location;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Terms f(ω) ∫ v·A u on the freedoms of a structure, where A acts along one direction or along all. */
final class LumpedTerms {
    private LumpedTerms() {}

    /**
     * The term, or none if both amounts are zero.
     *
     * @param along the amount on translations, and {@code about} that on rotations
     * @param direction where it acts at a point; null for all directions alike
     */
    static List<WeakTerm> terms(
            Factor factor,
            List<Freedom> freedoms,
            Property along,
            Property about,
            @Nullable Function<IntegrationPoint, double[]> direction) {
        if (along.equals(Property.of(0)) && about.equals(Property.of(0))) {
            return List.of();
        }
        return List.of(WeakTerm.of(
                factor,
                (point, form) -> {
                    double[] unit = direction == null ? null : direction.apply(point);
                    for (int i = 0; i < freedoms.size(); i++) {
                        Freedom test = freedoms.get(i);
                        Complex amount = (test.isRotation() ? about : along).at(point);
                        for (int j = 0; j < freedoms.size(); j++) {
                            Freedom trial = freedoms.get(j);
                            if (test.isRotation() == trial.isRotation()) {
                                double share =
                                        unit != null ? unit[test.axis()] * unit[trial.axis()] : test == trial ? 1 : 0;
                                form.add(i, Derivative.VALUE, j, Derivative.VALUE, amount.multiply(share));
                            }
                        }
                    }
                },
                along,
                about));
    }

    /** Adds terms on some elements, for whichever freedoms each has. */
    static void add(Assembly assembly, List<Element> elements, Function<List<Freedom>, List<WeakTerm>> terms) {
        Motion.byFields(assembly.unknowns(), elements)
                .forEach((fields, some) -> assembly.add(
                        some.stream()
                                .map(element -> CarriedLoads.unknownsOn(assembly, fields, element))
                                .toList(),
                        (block, omega) -> some.get(block),
                        false,
                        terms.apply(Motion.freedomsOf(fields))));
    }

    /** The elements of a group, or else one point of a structure as an element of unit weight. */
    static List<Element> site(Assembly assembly, @Nullable String group, double @Nullable [] at) {
        Require.that("group", (group == null) != (at == null), "or 'at' must be given, but not both");
        CarriedLoads.requireAtNodes(assembly, group, at);
        if (at == null) {
            List<Element> elements = assembly.elements(Objects.requireNonNull(group));
            Require.that("group", !elements.isEmpty(), "has no cells");
            return elements.stream()
                    .map(element -> element.shape() == Shape.POINT ? concentrated(element, new double[3]) : element)
                    .toList();
        }
        Location location = assembly.layout()
                .locate(at, region -> Motion.isStructure(region, assembly.ambient()))
                .orElseThrow(() -> InputException.of(
                                "The point %s lies in no structure. Check it against the mesh and its units.",
                                Text.point(at))
                        .under("at"));
        return List.of(concentrated(location.element(), location.reference()));
    }

    /** An element whose integrals are the integrand's value at one point. About an axis, that is the whole ring's. */
    private static Element concentrated(Element element, double[] reference) {
        Element flat = element.in(new Ambient(element.ambient().dimension(), false));
        double measure = flat.at(reference).weightReal();
        return flat.withRule(
                new QuadratureRule(element.shape(), new double[][] {reference}, new double[] {1 / measure}));
    }
}
