package dev.anechoic.elements.solid;

import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Alternative;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An elastic solid. In an axisymmetric model it has the radial and axial displacements, and with a harmonic the twist.
 * Otherwise it has all three, so
 * a 2D mesh is the section of a long body and a 1D mesh a stack of layers.
 */
@Plugin(name = "solid", summary = "An elastic solid in 3D or axisymmetric form, or the section of a long one.")
public record Solid(
        @Option(value = "The solid.", required = true) @Alternative("layup")
        Elastic material,

        @Option("Plies that fill the region, in place of a material. 0° is y on a line, z on a section, and x in 3D.")
        @Nullable
        Layup layup)
        implements Elasticity {
    public Solid {
        material = layup == null ? material : layup.inPlaceOf(material);
    }

    public Solid(Elastic material) {
        this(material, null);
    }

    public Solid() {
        this(Elastic.STEEL);
    }

    public static Solid of(Elastic material) {
        return new Solid(material);
    }

    public static Solid of(Layup layup) {
        return new Solid(layup.material().get(0), layup);
    }

    @Override
    public List<Region> regions(String name, Space space, int[] cells) {
        return layup == null ? Elasticity.super.regions(name, space, cells) : layup.divide(name, space, cells);
    }

    @Override
    public Elasticity turnedAboutX(double degrees) {
        return layup == null ? of(material.turned(Vectors.of(1), Math.toRadians(degrees))) : of(layup.turned(degrees));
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
