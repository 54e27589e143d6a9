package dev.anechoic.elements.acoustic;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** The fluid in a rigid frame, with the density of Johnson, Koplik and Dashen and the modulus of Champoux and Allard. */
@Plugin(name = "jca", summary = "A porous material with a rigid frame, by the Johnson-Champoux-Allard model.")
public record JohnsonChampouxAllard(
        @Option(value = PowerLaw.RESISTIVITY, unit = "Pa s/m²", required = true)
        double flowResistivity,

        @Option(value = "The open share φ of its volume.", required = true)
        double porosity,

        @Option(value = "The tortuosity α at high frequency.", required = true)
        double tortuosity,

        @Option(value = "The viscous characteristic length Λ.", unit = "m", required = true)
        double viscousLength,

        @Option(value = "The thermal characteristic length Λ'.", unit = "m", required = true)
        double thermalLength,

        @Option(PowerLaw.FLUID) Fluid fluid)
        implements FluidModel {
    /** The pores must be small against the wavelength: at most this many radians of it. */
    private static final double LARGEST_PORE = 0.5;

    public JohnsonChampouxAllard {
        Require.positive("flow_resistivity", flowResistivity);
        Require.that("porosity", porosity > 0 && porosity <= 1, "must be a share above 0 and up to 1, such as 0.96");
        Require.that("tortuosity", tortuosity >= 1, "must be 1 or more");
        Require.positive("viscous_length", viscousLength);
        Require.positive("thermal_length", thermalLength);
        fluid.requireUniform("fluid");
    }

    public JohnsonChampouxAllard() {
        this(10_000, 0.98, 1, 100e-6, 200e-6, Fluid.AIR);
    }

    /**
     * ρ = (αρ₀/φ) [1 + (i/w) √(1 - iMw/2)], with w = ωαρ₀/(σφ) and M = 8αη/(σφΛ²).
     * K = (K₀/φ) / [γ - (γ - 1) / (1 + (i/t) √(1 - it/2))], with t = ωρ₀ Pr Λ'²/(8η).
     */
    @Override
    public Medium at(Complex omega) {
        Medium free = fluid.uniformAt(omega);
        Fluid.Thermoviscous gas = fluid.thermoviscous();
        Complex inertia = free.density().multiply(omega);
        Complex viscous = relaxation(
                inertia.multiply(tortuosity / (flowResistivity * porosity)),
                8 * tortuosity * gas.viscosity() / (flowResistivity * porosity * viscousLength * viscousLength));
        Complex thermal =
                relaxation(inertia.multiply(gas.prandtl() * thermalLength * thermalLength / (8 * gas.viscosity())), 1);
        Complex compliance = thermal.reciprocal().multiply(1 - gas.heatRatio()).add(gas.heatRatio());
        return new Medium(
                free.density().multiply(viscous).multiply(tortuosity / porosity),
                free.modulus().divide(compliance.multiply(porosity)));
    }

    @Override
    public Optional<String> doubtAt(double frequency) {
        if (viscousLength > thermalLength) {
            return Optional.of(
                    "its 'viscous_length' exceeds its 'thermal_length', as that of no material does. They may be swapped");
        }
        return fluid.wavenumberAt(frequency) * thermalLength > LARGEST_PORE
                ? Optional.of(
                        "its pores are not small against the wavelength. The lengths are in m, so 170 µm is 170e-6")
                : Optional.empty();
    }

    private static Complex relaxation(Complex frequency, double shape) {
        return frequency
                .multiplyMinusI()
                .multiply(shape / 2)
                .add(1)
                .sqrt()
                .multiplyPlusI()
                .divide(frequency)
                .add(1);
    }
}
