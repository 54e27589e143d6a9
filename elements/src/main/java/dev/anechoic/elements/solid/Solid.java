package dev.anechoic.elements.solid;

import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;

/**
 * An elastic solid. In an axisymmetric model it has the radial and axial displacements, and with a harmonic the twist.
 * Otherwise it has all three, so
 * a 2D mesh is the section of a long body and a 1D mesh a stack of layers.
 */
@Plugin(name = "solid", summary = "An elastic solid in 3D or axisymmetric form, or the section of a long one.")
public record Solid(
        @Option(value = "The solid.", required = true) Elastic material) implements Elasticity {
    public Solid() {
        this(Elastic.STEEL);
    }

    public static Solid of(Elastic material) {
        return new Solid(material);
    }

    @Override
    public Field field(Ambient ambient) {
        return Motion.displacement(ambient.axisymmetric() && ambient.wavenumber() == null ? 2 : 3);
    }

    @Override
    public int[] componentsFixedOnAxis() {
        return new int[] {0};
    }
}
