package dev.anechoic.elements.internal.ground;

import dev.anechoic.elements.solid.ElasticWave;
import dev.anechoic.elements.solid.Elasticity;
import dev.anechoic.solvers.matrix.DenseMatrix;
import org.hipparchus.complex.Complex;

/**
 * An isotropic solid at one frequency.
 *
 * @param constrained the modulus of pressure waves, λ + 2μ
 */
record Soil(Complex density, Complex shear, Complex constrained) {
    static Soil of(Elasticity physics, double[] position, Complex omega) {
        DenseMatrix moduli = physics.moduli(position, omega);
        return new Soil(physics.material().densityAt(position, omega), moduli.get(5, 5), moduli.get(0, 0));
    }

    Complex lame() {
        return constrained.subtract(shear.multiply(2));
    }

    Complex wavenumber(ElasticWave kind, Complex omega) {
        return omega.multiply(
                density.divide(kind == ElasticWave.P ? constrained : shear).sqrt());
    }

    /** The same solid with a share of its loss. */
    Soil withLoss(double share) {
        return new Soil(damped(density, share), damped(shear, share), damped(constrained, share));
    }

    static Complex damped(Complex value, double share) {
        return new Complex(value.getReal(), share * value.getImaginary());
    }
}
