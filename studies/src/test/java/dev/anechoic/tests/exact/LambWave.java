package dev.anechoic.tests.exact;

import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A wave of the free plate |y| ≤ 1 in plane strain, with E = ρ = 1, from its two potentials. */
public record LambWave(double poisson, double omega, boolean symmetric, Complex wavenumber) {
    /** The root of the Rayleigh-Lamb equation nearest this wavenumber, by Newton's method. */
    public LambWave refined() {
        LambWave wave = this;
        for (int step = 0; step < 8; step++) {
            Complex slope = wave.moved(new Complex(1e-6))
                    .normalStress()
                    .subtract(wave.moved(new Complex(-1e-6)).normalStress())
                    .divide(2e-6);
            wave = wave.moved(wave.normalStress().divide(slope).negate());
        }
        return wave;
    }

    /** One component of the displacement, ∇φ + (∂ψ/∂y, -∂ψ/∂x). */
    public Complex displacement(int component, double x, double y) {
        Complex ik = wavenumber.multiplyPlusI();
        return (component == 0
                        ? phi(y, 0).multiply(ik).add(psi(y, 1))
                        : phi(y, 1).subtract(psi(y, 0).multiply(ik)))
                .multiply(ik.multiply(x).exp());
    }

    /** The root mean square of the displacement across the plate at x = 0. */
    public double size() {
        return Math.sqrt(IntStream.range(0, 200)
                        .mapToDouble(i -> Math.pow(
                                displacement(i % 2, 0, (i + 0.5) / 100 - 1).norm(), 2))
                        .sum()
                / 100);
    }

    /** σ_yy / u_y on the face y = 1, where the shear stress vanishes for any wavenumber. */
    public Complex surfaceStiffness() {
        return normalStress().divide(2 + 2 * poisson).divide(displacement(1, 0, 1));
    }

    private LambWave moved(Complex step) {
        return new LambWave(poisson, omega, symmetric, wavenumber.add(step));
    }

    private Complex normalStress() {
        return gap().multiply(phi(1, 0))
                .subtract(wavenumber.multiplyPlusI().multiply(2).multiply(psi(1, 1)));
    }

    private Complex phi(double y, int derivative) {
        return gap().multiply(profile(true, 1, 0)).multiply(profile(false, y, derivative));
    }

    private Complex psi(double y, int derivative) {
        return wavenumber
                .multiplyPlusI()
                .multiply(-2)
                .multiply(profile(false, 1, 1))
                .multiply(profile(true, y, derivative));
    }

    private Complex gap() {
        return wavenumber.square().subtract(squareAcross(true));
    }

    private Complex squareAcross(boolean shear) {
        double modulus = (shear ? 1 : (2 - 2 * poisson) / (1 - 2 * poisson)) / (2 + 2 * poisson);
        return wavenumber.square().negate().add(omega * omega / modulus);
    }

    /** cos qy or sin(qy) / q, which are both even in q, or their derivative. */
    private Complex profile(boolean shear, double y, int derivative) {
        Complex q = squareAcross(shear).sqrt();
        if (shear == symmetric) {
            return derivative == 0
                    ? q.multiply(y).sin().divide(q)
                    : q.multiply(y).cos();
        }
        return derivative == 0
                ? q.multiply(y).cos()
                : q.multiply(y).sin().multiply(q).negate();
    }
}
