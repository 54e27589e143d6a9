package dev.anechoic.elements.solid;

import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import org.hipparchus.complex.Complex;

/** A thin sheet that moves in the xy plane. Loads and masses are per metre of its thickness. */
@Plugin(name = "plane_stress", summary = "A thin elastic sheet that moves in the xy plane.")
public record PlaneStress(
        @Option(value = "The solid.", required = true) Elastic material) implements Elasticity {
    public PlaneStress() {
        this(Elastic.STEEL);
    }

    public static PlaneStress of(Elastic material) {
        return new PlaneStress(material);
    }

    @Override
    public Field field(Ambient ambient) {
        ElasticForm.requirePlane(this, ambient);
        return Motion.displacement(2);
    }

    @Override
    public DenseMatrix moduli(double[] position, Complex omega) {
        return material.planeStressModuli(position, omega);
    }
}
