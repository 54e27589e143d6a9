package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Prescribes displacements or rotations. Those that it does not name stay free. */
@Plugin(name = "displacement", summary = "Prescribes displacements or rotations of a structure; the others stay free.")
public record Displacement(
        @Option(value = "The displacements along x, y and z, or along the first of them.", unit = "m")
        List<Property> value,

        @Option(value = "The displacement along x alone.", unit = "m") @Nullable
        Property ux,

        @Option(value = "The displacement along y alone.", unit = "m") @Nullable
        Property uy,

        @Option(value = "The displacement along z alone.", unit = "m") @Nullable
        Property uz,

        @Option(value = "The rotation about x.", unit = "rad") @Nullable
        Property rx,

        @Option(value = "The rotation about y.", unit = "rad") @Nullable
        Property ry,

        @Option(value = "The rotation about z.", unit = "rad") @Nullable
        Property rz)
        implements EssentialCondition, FollowsWavenumber {
    public Displacement {
        value = List.copyOf(value);
        Require.that("value", value.size() <= 3, "takes at most three components");
        Require.that(
                "value",
                value.isEmpty() || (ux == null && uy == null && uz == null),
                "cannot be given with 'ux', 'uy' or 'uz'");
    }

    public Displacement() {
        this(List.of(), null, null, null, null, null, null);
    }

    public static Displacement of(Property... components) {
        return Options.with(new Displacement(), "value", List.of(components));
    }

    public static Displacement of(Freedom freedom, Property amount) {
        return Options.with(new Displacement(), freedom.key(), amount);
    }

    public Displacement ux(Property given) {
        return Options.with(this, "ux", given);
    }

    public Displacement uy(Property given) {
        return Options.with(this, "uy", given);
    }

    public Displacement uz(Property given) {
        return Options.with(this, "uz", given);
    }

    public Displacement rx(Property given) {
        return Options.with(this, "rx", given);
    }

    public Displacement ry(Property given) {
        return Options.with(this, "ry", given);
    }

    public Displacement rz(Property given) {
        return Options.with(this, "rz", given);
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        Map<Freedom, Property> given = given();
        Require.that("value", !given.isEmpty(), "or one of 'ux' to 'rz' must be given");
        Motion.byFields(assembly.unknowns(), boundary.elements()).forEach((fields, elements) -> {
            int[] nodes = Element.nodesOf(elements);
            given.forEach((freedom, amount) -> {
                if (!amount.equals(Property.of(0))) {
                    Require.that(
                            value.isEmpty() ? freedom.key() : "value",
                            freedom.axis() == 1 || !assembly.ambient().takesHarmonics(),
                            "can move a body only along the axis with 'harmonics: auto'. Across it, give 'harmonic: 1', with uz = i ux");
                    Motion.requireFreedom(
                            value.isEmpty() ? freedom.key() : "value", freedom, Motion.freedomsOf(fields));
                }
                if (Motion.freedomsOf(fields).contains(freedom)) {
                    prescribe(assembly, nodes, freedom, amount);
                }
            });
        });
    }

    @Override
    public Reflection reflection() {
        return Reflection.ODD;
    }

    @Override
    public boolean isHomogeneous() {
        return false;
    }

    /** The displacement along z, which may be given as the only component. */
    @Override
    public Optional<Property> scalarValue() {
        return Optional.ofNullable(value.size() % 2 == 1 ? value.get(value.size() - 1) : uz);
    }

    private static void prescribe(Assembly assembly, int[] nodes, Freedom freedom, Property amount) {

        int[] rows = Arrays.stream(nodes)
                .map(node -> Objects.requireNonNull(
                        Motion.unknownsAt(assembly.unknowns(), node).get(freedom)))
                .toArray();
        Arrays.stream(rows).forEach(assembly.constraints()::fix);
        assembly.load((vector, omega) -> vector.prescribe(rows, assembly.space(), nodes, amount));
    }

    private Map<Freedom, Property> given() {
        Map<Freedom, Property> given = new EnumMap<>(Freedom.class);
        Map<String, @Nullable Object> options = Options.valuesOf(this);
        for (Freedom freedom : Freedom.values()) {
            if (options.get(freedom.key()) instanceof Property amount) {
                given.put(freedom, amount);
            }
        }
        for (int axis = 0; axis < value.size(); axis++) {
            given.put(Freedom.TRANSLATIONS.get(axis), value.get(axis));
        }
        return given;
    }
}
