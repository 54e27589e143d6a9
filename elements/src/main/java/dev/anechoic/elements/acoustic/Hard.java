package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.solvers.plugin.Plugin;

/** A rigid wall, ∂p/∂n = 0. It is what a fluid's boundary is unless it is given something else. */
@Plugin(name = "hard", summary = "A rigid wall of a fluid; the default.")
public record Hard() implements EssentialCondition {
    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        FluidWalls.wetted(boundary, assembly.layout());
    }

    @Override
    public Reflection reflection() {
        return Reflection.EVEN;
    }

    @Override
    public boolean partsFluid() {
        return true;
    }
}
