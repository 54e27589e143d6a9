package dev.anechoic.boundaries.internal.guide;

import dev.anechoic.solvers.matrix.DenseMatrix;
import org.hipparchus.complex.Complex;

/**
 * A wave φ exp(ikξ) of a straight guide.
 *
 * @param shape φ on all the section's unknowns
 * @param flux the nodal traction, or the fluid's flux, that it carries along the axis
 * @param power its mean power along the axis
 * @param apparent the power that it would carry if all its flux were in phase with its motion
 */
public record GuidedWave(
        Complex wavenumber, DenseMatrix shape, DenseMatrix flux, double power, double apparent, double residual) {
    /** The same wave with another amplitude. */
    public GuidedWave times(Complex amplitude) {
        return new GuidedWave(
                wavenumber,
                shape.times(amplitude),
                flux.times(amplitude),
                power * amplitude.norm() * amplitude.norm(),
                apparent * amplitude.norm() * amplitude.norm(),
                residual);
    }

    /** Whether it carries energy and decays little over a wavelength. */
    public boolean travels() {
        return mayTravel(wavenumber) && Math.abs(power) > 1e-9 * apparent;
    }

    static boolean mayTravel(Complex wavenumber) {
        return Math.abs(wavenumber.getImaginary()) < 0.5 * Math.abs(wavenumber.getReal());
    }

    /** Whether it goes along the axis and not against it: by its decay or, if it has none, by its energy. */
    public boolean isOutgoing() {
        return Math.abs(wavenumber.getImaginary()) > 1e-5 * wavenumber.norm()
                ? wavenumber.getImaginary() > 0
                : power > 0;
    }

    /** Whether its crests run against its energy. */
    public boolean isBackward() {
        return travels() && power * wavenumber.getReal() < 0;
    }
}
