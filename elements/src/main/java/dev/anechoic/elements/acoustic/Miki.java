package dev.anechoic.elements.acoustic;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** The fits of Miki, "Acoustical properties of porous materials: modifications of Delany-Bazley models". */
@Plugin(name = "miki", summary = "A fibrous material or a ground from its flow resistivity, by Miki's fits.")
public record Miki(
        @Option(value = PowerLaw.RESISTIVITY, unit = "Pa s/m²", required = true)
        double flowResistivity,

        @Option(PowerLaw.FLUID) Fluid fluid)
        implements FluidModel {
    private static final PowerLaw IMPEDANCE = new PowerLaw(5.5, 0.632, 8.43, 0.632);
    private static final PowerLaw WAVENUMBER = new PowerLaw(7.81, 0.618, 11.41, 0.618);

    /** Near this f/σ the bulk modulus stops being passive. The impedance is passive at every frequency. */
    private static final double LEAST_RATIO = 0.0013;

    public Miki {
        Require.positive("flow_resistivity", flowResistivity);
        fluid.requireUniform("fluid");
    }

    public Miki() {
        this(10_000, Fluid.AIR);
    }

    /** The equivalent fluid, in air. */
    public static Fluid of(double flowResistivity) {
        return new Miki(flowResistivity, Fluid.AIR).equivalent();
    }

    @Override
    public Medium at(Complex omega) {
        return PowerLaw.medium(fluid, flowResistivity, IMPEDANCE, WAVENUMBER, omega);
    }

    @Override
    public Optional<String> doubtAt(double frequency) {
        return PowerLaw.doubt(frequency, flowResistivity, LEAST_RATIO, "'jca'");
    }

    @Override
    public Optional<String> surfaceDoubtAt(double frequency) {
        return PowerLaw.doubt(frequency, flowResistivity, 0, "'jca'");
    }
}
