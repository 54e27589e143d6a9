package dev.anechoic.elements;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Orthotropic;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.tests.support.Near;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** The moduli of solids and fluids, against the textbook relations between their constants. */
class MaterialsTest {
    private static final double[] HERE = new double[3];
    private static final Complex OMEGA = new Complex(10);
    private static final double ROUNDING = 1e-12;
    private static final Elastic PLY = Elastic.of(
            1, new Orthotropic(new double[] {140, 10, 9}, new double[] {3, 4, 5}, new double[] {0.4, 0.28, 0.3}));

    /** E = 5 and ν = 1/4 give λ = μ = 2. */
    @Test
    void anIsotropicSolidHasLamesConstantsTimesItsLoss() {
        DenseMatrix moduli = Elastic.of(1, 5, 0.25).lossFactor(0.1).moduli(HERE, OMEGA);
        Near.relative(moduli.get(0, 0), 6, -0.6, ROUNDING);
        Near.relative(moduli.get(1, 2), 2, -0.2, ROUNDING);
        Near.relative(moduli.get(4, 4), 2, -0.2, ROUNDING);
    }

    @Test
    void waveSpeedsGiveTheSameSolid() {
        Elastic solid = Elastic.ofSpeeds(2, Math.sqrt(3), 1);
        Near.relative(solid.youngsModulusAt(HERE, OMEGA), 5, 0, ROUNDING);
        Near.relative(solid.poissonRatioAt(HERE, OMEGA), 0.25, 0, ROUNDING);
    }

    @Test
    void planeStressSoftensAPly() {
        DenseMatrix moduli = PLY.planeStressModuli(HERE, OMEGA);
        double divisor = 1 - 0.3 * 0.3 * 10 / 140;
        Near.relative(moduli.get(0, 0), 140 / divisor, 0, ROUNDING);
        Near.relative(moduli.get(0, 1), 0.3 * 10 / divisor, 0, ROUNDING);
        Near.relative(moduli.get(5, 5), 5, 0, ROUNDING);
        assertThat(moduli.get(2, 2).norm()).isZero();
    }

    /** 1/Eₓ = c⁴/E₁ + (1/G₁₂ - 2ν₁₂/E₁) c²s² + s⁴/E₂. */
    @Test
    void aTurnedPlyHasItsOffAxisModulus() {
        double c = Math.cos(0.5);
        double s = Math.sin(0.5);
        DenseMatrix compliance = Lu.of(
                        PLY.axes(Vectors.of(c, s), Vectors.of(-s, c)).moduli(HERE, OMEGA))
                .inverse();
        double expected = Math.pow(c, 4) / 140 + (1 / 5.0 - 0.6 / 140) * c * c * s * s + Math.pow(s, 4) / 10;
        Near.relative(compliance.get(0, 0), expected, 0, ROUNDING);
    }

    @Test
    void aLossyFluidsWavesDecay() {
        Complex k = Acoustic.of(Fluid.of(3, 5).lossFactor(0.2)).wavenumber(HERE, OMEGA);
        Near.relative(k.square(), new Complex(4).divide(new Complex(1, -0.2)), ROUNDING);
        assertThat(k.getImaginary()).isPositive();
    }

    @Test
    void unstableMaterialsAreRefused() {
        assertThatThrownBy(() -> Elastic.of(1, 1, 0.5))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("poisson_ratio");
        assertThatThrownBy(
                        () -> new Orthotropic(new double[] {1, 9, 1}, new double[] {1, 1, 1}, new double[] {0, 0, 0.4}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("positive energy");
        assertThatThrownBy(() -> Fluid.AIR.lossFactor(-0.1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("loss_factor");
    }
}
