package dev.anechoic.elements.structure;

import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Collections;
import java.util.List;

/** Holds a structure still: all its freedoms, or those listed. */
@Plugin(name = "fixed", summary = "Holds a structure: every displacement and rotation, or those listed.")
public record Fixed(
        @Option("What to hold, from ux, uy, uz, rx, ry and rz; by default all.")
        List<Freedom> components) implements EssentialCondition {
    public Fixed {
        components = List.copyOf(components);
    }

    public Fixed() {
        this(List.of());
    }

    public static Fixed all() {
        return new Fixed();
    }

    public static Fixed of(Freedom... components) {
        return new Fixed(List.of(components));
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        List<Freedom> present = Motion.byFields(assembly.unknowns(), boundary.elements()).keySet().stream()
                .flatMap(fields -> Motion.freedomsOf(fields).stream())
                .toList();
        Require.that(
                "components",
                components.isEmpty() || !Collections.disjoint(components, present),
                "names no freedom that the structure has there");
        for (int node : boundary.nodes()) {
            Motion.unknownsAt(assembly.unknowns(), node).forEach((freedom, unknown) -> {
                if (components.isEmpty() || components.contains(freedom)) {
                    assembly.constraints().fix(unknown);
                }
            });
        }
    }

    @Override
    public Reflection reflection() {
        return components.isEmpty() || components.contains(Freedom.UZ) ? Reflection.ODD : Reflection.EVEN;
    }
}
