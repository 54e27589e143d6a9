package dev.anechoic.elements.solid;

import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;

/** A long solid that moves in the xy plane alone. Loads and masses are per metre of its length. */
@Plugin(name = "plane_strain", summary = "A long elastic solid that moves in the xy plane.")
public record PlaneStrain(
        @Option(value = "The solid.", required = true) Elastic material) implements Elasticity {
    public PlaneStrain() {
        this(Elastic.STEEL);
    }

    public static PlaneStrain of(Elastic material) {
        return new PlaneStrain(material);
    }

    @Override
    public Field field(Ambient ambient) {
        ElasticForm.requirePlane(this, ambient);
        return Motion.displacement(2);
    }
}
