package dev.anechoic.elements.acoustic;

import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** A straight channel with rigid, isothermal walls, in Zwikker and Kosten's approximation of a uniform pressure across it. */
enum Channel {
    TUBE,
    SLIT;

    /** Beyond this shear number, three terms of the expansion of J₁/J₀ are exact to 1e-8. */
    private static final double THIN_LAYERS = 400;

    /** The pressure is uniform across it up to about this many radians over its radius. */
    private static final double WIDEST = 1;

    /** ρ = ρ₀ / (1 - F(s)) and K = K₀ / (1 + (γ - 1) F(s √Pr)), with s = a √(iωρ₀/η) for a radius or half width a. */
    FluidModel.Medium medium(FluidModel.Medium free, Fluid.Thermoviscous gas, double radius, Complex omega) {
        Complex shear = omega.multiplyPlusI()
                .multiply(free.density())
                .divide(gas.viscosity())
                .sqrt()
                .multiply(radius);
        Complex thermal = meanOver(shear.multiply(Math.sqrt(gas.prandtl())));
        return new FluidModel.Medium(
                free.density().divide(Complex.ONE.subtract(meanOver(shear))),
                free.modulus().divide(thermal.multiply(gas.heatRatio() - 1).add(1)));
    }

    static Optional<String> doubt(Fluid fluid, double radius, double frequency) {
        return fluid.wavenumberAt(frequency) * radius > WIDEST
                ? Optional.of(
                        "the channel is not narrow against the wavelength. Give its walls a 'boundary_layer' instead")
                : Optional.empty();
    }

    /** F: the mean over the section of the solution of ∇²u + (s/a)² u = 0 that is 1 on the wall. */
    private Complex meanOver(Complex s) {
        if (this == SLIT) {
            return s.tan().divide(s);
        }
        if (s.norm() > THIN_LAYERS) {
            return s.multiply(8)
                    .reciprocal()
                    .multiplyPlusI()
                    .add(0.5)
                    .divide(s)
                    .add(Complex.I)
                    .multiply(2)
                    .divide(s);
        }
        ComplexOrders j = Bessel.j(1, s);
        return j.value(1).multiply(2).divide(j.value(0).multiply(s));
    }
}
