package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Springs and dashpots spread over a boundary, per unit of its area or length. */
@Plugin(name = "spring", summary = "An elastic support, with springs and dashpots spread over the boundary.")
public record ElasticSupport(
        @Option(value = "The stiffness in every direction, per unit of the boundary.", unit = "N/m³")
        Property stiffness,

        @Option(value = "A further stiffness along the normal alone.", unit = "N/m³")
        Property normalStiffness,

        @Option(value = "The viscous damping in every direction.", unit = "N·s/m³")
        Property damping,

        @Option(value = "The stiffness against rotation, per unit length of an edge.", unit = "N/rad")
        Property rotationalStiffness)
        implements BoundaryCondition {
    public ElasticSupport {
        Map.of(
                        "stiffness",
                        stiffness,
                        "normal_stiffness",
                        normalStiffness,
                        "damping",
                        damping,
                        "rotational_stiffness",
                        rotationalStiffness)
                .forEach(Spring::requireNotNegative);
    }

    public ElasticSupport() {
        this(Property.of(0), Property.of(0), Property.of(0), Property.of(0));
    }

    public static ElasticSupport of(double stiffness) {
        return Options.with(new ElasticSupport(), "stiffness", Property.of(stiffness));
    }

    public static ElasticSupport normal(double stiffness) {
        return Options.with(new ElasticSupport(), "normal_stiffness", Property.of(stiffness));
    }

    public ElasticSupport stiffness(Property given) {
        return Options.with(this, "stiffness", given);
    }

    public ElasticSupport normalStiffness(Property given) {
        return Options.with(this, "normal_stiffness", given);
    }

    public ElasticSupport damping(Property given) {
        return Options.with(this, "damping", given);
    }

    public ElasticSupport rotationalStiffness(Property given) {
        return Options.with(this, "rotational_stiffness", given);
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        Require.that("stiffness", !equals(new ElasticSupport()), "or another of the support's values must be given");
        Require.that(
                "normal_stiffness",
                normalStiffness.equals(Property.of(0))
                        || boundary.elements().get(0).shape().dimension()
                                == assembly.ambient().dimension() - 1,
                "needs a group of faces, which have a normal");
        LumpedTerms.add(assembly, boundary.elements(), this::terms);
    }

    /** The terms for a continuum: its components tell which freedoms it has. */
    @Override
    public List<WeakTerm> terms(Ambient ambient) {
        List<WeakTerm> all = terms(Freedom.TRANSLATIONS);
        List<List<WeakTerm>> byComponents =
                List.of(terms(List.of(Freedom.UZ)), terms(List.of(Freedom.UX, Freedom.UY)), all);
        return IntStream.range(0, all.size())
                .mapToObj(i -> new WeakTerm(
                        all.get(i).factor(),
                        (point, form) -> byComponents
                                .get(form.components() - 1)
                                .get(i)
                                .integrand()
                                .at(point, form),
                        true,
                        all.get(i).varies()))
                .toList();
    }

    private List<WeakTerm> terms(List<Freedom> freedoms) {
        return Stream.of(
                        LumpedTerms.terms(Factor.STIFFNESS, freedoms, stiffness, rotationalStiffness, null),
                        LumpedTerms.terms(
                                Factor.STIFFNESS, freedoms, normalStiffness, Property.of(0), IntegrationPoint::normal),
                        LumpedTerms.terms(Factor.DAMPING, freedoms, damping, Property.of(0), null))
                .flatMap(List::stream)
                .toList();
    }
}
