package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** A spring and dashpot to the ground, at a point or at each point of a group. On lines or faces its values are per unit of them. */
@Plugin(name = "spring", summary = "A spring and dashpot between a structure and the ground.")
public record Spring(
        @Option("The group that it holds.") @Nullable String group,

        @Option(value = "The point that it holds, in place of a group.", unit = "m")
        double @Nullable [] at,

        @Option(value = "The stiffness.", unit = "N/m") Property stiffness,

        @Option(value = "The viscous damping.", unit = "N·s/m")
        Property damping,

        @Option(value = "The stiffness against rotation.", unit = "N·m/rad")
        Property rotationalStiffness,

        @Option(value = "The viscous damping of rotation.", unit = "N·m·s/rad")
        Property rotationalDamping,

        @Option("The direction along and about which it acts; by default all.")
        double @Nullable [] direction)
        implements Addition, FollowsWavenumber {
    @NullUnmarked
    public Spring {
        Map.of(
                        "stiffness",
                        stiffness,
                        "damping",
                        damping,
                        "rotational_stiffness",
                        rotationalStiffness,
                        "rotational_damping",
                        rotationalDamping)
                .forEach(Spring::requireNotNegative);
        at = at == null ? null : Vectors.checked("at", at);
        direction = direction == null ? null : Vectors.direction("direction", direction);
    }

    public Spring() {
        this(null, null, Property.of(0), Property.of(0), Property.of(0), Property.of(0), null);
    }

    public static Spring on(String group, double stiffness) {
        return new Spring(group, null, Property.of(stiffness), Property.of(0), Property.of(0), Property.of(0), null);
    }

    public static Spring at(double[] point, double stiffness) {
        return new Spring(null, point, Property.of(stiffness), Property.of(0), Property.of(0), Property.of(0), null);
    }

    public Spring damping(double viscous) {
        return Options.with(this, "damping", Property.of(viscous));
    }

    public Spring along(double... axis) {
        return Options.with(this, "direction", axis);
    }

    public Spring rotationalStiffness(Property given) {
        return Options.with(this, "rotational_stiffness", given);
    }

    public Spring rotationalDamping(Property given) {
        return Options.with(this, "rotational_damping", given);
    }

    public Spring damping(Property given) {
        return Options.with(this, "damping", given);
    }

    @Override
    public void addTo(Assembly assembly) {
        Require.that(
                "stiffness",
                !Stream.of(stiffness, damping, rotationalStiffness, rotationalDamping)
                        .allMatch(Property.of(0)::equals),
                "or another of the spring's values must be given");
        double[] axis = direction;
        Function<IntegrationPoint, double[]> acting = axis == null ? null : point -> axis;
        LumpedTerms.add(
                assembly,
                LumpedTerms.site(assembly, group, at),
                freedoms -> Stream.concat(
                                LumpedTerms.terms(Factor.STIFFNESS, freedoms, stiffness, rotationalStiffness, acting)
                                        .stream(),
                                LumpedTerms.terms(Factor.DAMPING, freedoms, damping, rotationalDamping, acting)
                                        .stream())
                        .toList());
    }

    static void requireNotNegative(String key, Property value) {
        if (value.isConstant()) {
            Require.notNegative(key, value.at(new double[3], Complex.ZERO).getReal());
        }
    }
}
