package dev.anechoic.elements.acoustic;

import dev.anechoic.solvers.support.Text;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** A term (real X^-a + i imaginary X^-b) of the fits to fibrous materials, where X = 1000 f/σ. */
record PowerLaw(double real, double a, double imaginary, double b) {
    static final String RESISTIVITY = "The static flow resistivity σ.";
    static final String FLUID = "The fluid in its pores.";

    /** A band that is named for the end of a range reaches this far beyond it. */
    private static final double SLACK = 1.15;

    /** The medium with Z = ρc (1 + impedance) and k = (ω/c) (1 + wavenumber). */
    static FluidModel.Medium medium(
            Fluid fluid, double resistivity, PowerLaw impedance, PowerLaw wavenumber, Complex omega) {
        Complex x = omega.multiply(1000 / (2 * Math.PI * resistivity));
        FluidModel.Medium free = fluid.uniformAt(omega);
        Complex z = impedance.onePlusAt(x);
        Complex k = wavenumber.onePlusAt(x);
        return new FluidModel.Medium(
                free.density().multiply(z).multiply(k),
                free.modulus().multiply(z).divide(k));
    }

    /** A doubt unless f/σ lies between a least value and 1, where the measurements end. */
    static Optional<String> doubt(double frequency, double resistivity, double least, String advice) {
        double ratio = frequency / resistivity;
        return ratio >= least / SLACK && ratio <= SLACK
                ? Optional.empty()
                : Optional.of(Text.format(
                        "it holds from %s to %s Hz for this flow resistivity. Use %s",
                        Text.number(least * resistivity), Text.number(resistivity), advice));
    }

    private Complex onePlusAt(Complex x) {
        return x.pow(-a)
                .multiply(real)
                .add(x.pow(-b).multiply(imaginary).multiplyPlusI())
                .add(1);
    }
}
