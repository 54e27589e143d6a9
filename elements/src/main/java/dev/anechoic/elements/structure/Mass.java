package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** A mass at a point or at each point of a group. On lines or faces its values are per unit of them. */
@Plugin(name = "mass", summary = "A mass carried by a structure.")
public record Mass(
        @Option("The group that carries it.") @Nullable String group,

        @Option(value = "The point that carries it, in place of a group.", unit = "m")
        double @Nullable [] at,

        @Option(value = "The mass.", unit = "kg", required = true)
        double mass,

        @Option(value = "The moment of inertia about every axis, on a structure with rotations.", unit = "kg·m²")
        double rotaryInertia)
        implements Addition, FollowsWavenumber {
    @NullUnmarked
    public Mass {
        Require.notNegative("mass", mass);
        Require.notNegative("rotary_inertia", rotaryInertia);
        at = at == null ? null : Vectors.checked("at", at);
    }

    public Mass() {
        this(null, null, 0, 0);
    }

    public static Mass on(String group, double mass) {
        return new Mass(group, null, mass, 0);
    }

    public static Mass at(double[] point, double mass) {
        return new Mass(null, point, mass, 0);
    }

    public Mass rotaryInertia(double given) {
        return Options.with(this, "rotary_inertia", given);
    }

    @Override
    public void addTo(Assembly assembly) {
        LumpedTerms.add(
                assembly,
                LumpedTerms.site(assembly, group, at),
                freedoms -> LumpedTerms.terms(
                        Factor.INERTIA, freedoms, Property.of(mass), Property.of(rotaryInertia), null));
    }
}
