package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.Arrays;

/** A pressure-release surface, p = 0. */
@Plugin(name = "soft", summary = "A pressure-release surface of a fluid.")
public record Soft() implements EssentialCondition {
    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        Arrays.stream(assembly.unknowns().of(Acoustic.PRESSURE, boundary.nodes()))
                .forEach(assembly.constraints()::fix);
    }

    @Override
    public Reflection reflection() {
        return Reflection.ODD;
    }
}
