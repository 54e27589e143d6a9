package dev.anechoic.elements.solid;

import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.List;
import org.hipparchus.complex.Complex;

/** Shear waves that move a long solid along z: ∇·(μ ∇w) + ω² ρ w = 0, with a tensor μ if it is anisotropic. */
@Plugin(name = "antiplane", summary = "Shear waves that move a long solid along z, across the plane of the mesh.")
public record Antiplane(
        @Option(value = "The solid.", required = true) Elastic material) implements ScalarMedium, Elasticity {
    public Antiplane() {
        this(Elastic.STEEL);
    }

    public static Antiplane of(Elastic material) {
        return new Antiplane(material);
    }

    @Override
    public Field field(Ambient ambient) {
        ElasticForm.requirePlane(this, ambient);
        return Motion.DEFLECTION;
    }

    /** The shear modulus; for an anisotropic solid, the geometric mean of its two. */
    @Override
    public Complex conductance(double[] position, Complex omega) {
        if (material.isIsotropic()) {
            return material.shearModulusAt(position, omega);
        }
        DenseMatrix moduli = moduli(position, omega);
        return moduli.get(3, 3)
                .multiply(moduli.get(4, 4))
                .subtract(moduli.get(3, 4).square())
                .sqrt();
    }

    @Override
    public Complex speed(double[] position, Complex omega) {
        return conductance(position, omega)
                .divide(material.densityAt(position, omega))
                .sqrt();
    }

    @Override
    public List<Property> properties() {
        return material.properties();
    }

    /** Whether it is the same everywhere and in every direction, as the closed forms for scalar waves need. */
    @Override
    public boolean isUniform() {
        return material.isIsotropic() && ScalarMedium.super.isUniform();
    }

    @Override
    public List<WeakTerm> terms(Ambient ambient) {
        return material.isIsotropic() ? ScalarMedium.super.terms(ambient) : Elasticity.super.terms(ambient);
    }

    @Override
    public List<WeakTerm> dashpots(Ambient ambient) {
        return Elasticity.super.dashpots(ambient);
    }

    @Override
    public Speeds speeds(double[] position, double omega) {
        return material.isIsotropic()
                ? ScalarMedium.super.speeds(position, omega)
                : Elasticity.super.speeds(position, omega);
    }
}
