package dev.anechoic.tests.exact;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The surface of an elastic layer on a half-space in plane strain, under a vertical load of the shape exp(-x² / a²).
 * Each wavenumber is solved exactly by potentials, and the integral over them passes below the poles.
 */
public record LayeredGround(Elastic layer, double depth, Elastic base, double omega, double width) {
    /** The upward displacement at x under an upward load of peak one. */
    public Complex deflection(double x) {
        Complex sum = Complex.ZERO;
        int count = 3000;
        double last = 10 / width;
        for (int i = 0; i < count; i++) {
            double t = last * (i + 0.5) / count;
            double dip = 0.3 * Math.exp(-t * t / 200);
            Complex k = new Complex(t, -dip * Math.tanh(t));
            Complex slope = new Complex(1, -dip * (1 - Math.pow(Math.tanh(t), 2) - t / 100 * Math.tanh(t)));
            sum = sum.add(compliance(k)
                    .multiply(k.multiply(width / 2).square().negate().exp())
                    .multiply(k.multiply(x).cos())
                    .multiply(slope));
        }
        return sum.multiply(last / count * width / Math.sqrt(Math.PI));
    }

    /** The layer has four waves and the half-space two; the rows are the two tractions on top and the four jumps below. */
    private Complex compliance(Complex k) {
        DenseMatrix system = new DenseMatrix(6, 6);
        DenseMatrix top = new DenseMatrix(1, 6);
        for (int wave = 0; wave < 6; wave++) {
            Elastic material = wave < 4 ? layer : base;
            Continuum.Speeds speeds = PlaneStrain.of(material).speeds(new double[3], omega);
            Complex decay = k.square()
                    .subtract(Math.pow(omega / (wave % 2 == 0 ? speeds.fastest() : speeds.slowest()), 2))
                    .sqrt();
            boolean rising = wave == 2 || wave == 3;
            DenseMatrix state =
                    state(material, k, rising ? decay.negate() : decay, wave % 2 == 0, omega / speeds.slowest());
            Complex across = decay.multiply(-depth).exp();
            DenseMatrix atTop = state.times(wave >= 4 ? Complex.ZERO : rising ? across : Complex.ONE);
            system.setBlock(0, wave, atTop.block(2, 0, 2, 1));
            system.setBlock(2, wave, state.times(wave >= 4 ? Complex.MINUS_ONE : rising ? Complex.ONE : across));
            top.set(0, wave, atTop.get(1, 0));
        }
        return top.times(Lu.of(system).solve(DenseMatrix.identity(6).column(1))).get(0, 0);
    }

    /** uₓ, u_y, σₓy and σ_yy of the potential exp(ikx + νy). */
    private static DenseMatrix state(
            Elastic material, Complex k, Complex nu, boolean pressure, double shearWavenumber) {
        Complex mu = material.shearModulusAt(new double[3], Complex.ONE);
        Complex ik = k.multiplyPlusI();
        Complex even = k.square()
                .multiply(2)
                .subtract(shearWavenumber * shearWavenumber)
                .multiply(mu);
        Complex odd = ik.multiply(nu).multiply(mu).multiply(2);
        List<Complex> parts = pressure ? List.of(ik, nu, odd, even) : List.of(nu, ik.negate(), even, odd.negate());
        return DenseMatrix.of(4, 1, (i, j) -> parts.get(i));
    }
}
