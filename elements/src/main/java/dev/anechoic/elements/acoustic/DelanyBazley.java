package dev.anechoic.elements.acoustic;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** The fits of Delany and Bazley, "Acoustical properties of fibrous absorbent materials". */
@Plugin(name = "delany_bazley", summary = "A fibrous material from its flow resistivity, by Delany and Bazley's fits.")
public record DelanyBazley(
        @Option(value = PowerLaw.RESISTIVITY, unit = "Pa s/m²", required = true)
        double flowResistivity,

        @Option(PowerLaw.FLUID) Fluid fluid)
        implements FluidModel {
    private static final PowerLaw IMPEDANCE = new PowerLaw(9.08, 0.75, 11.9, 0.73);
    private static final PowerLaw WAVENUMBER = new PowerLaw(10.8, 0.70, 10.3, 0.59);
    private static final double LEAST_RATIO = 0.01;

    public DelanyBazley {
        Require.positive("flow_resistivity", flowResistivity);
        fluid.requireUniform("fluid");
    }

    public DelanyBazley() {
        this(10_000, Fluid.AIR);
    }

    /** The equivalent fluid, in air. */
    public static Fluid of(double flowResistivity) {
        return new DelanyBazley(flowResistivity, Fluid.AIR).equivalent();
    }

    @Override
    public Medium at(Complex omega) {
        return PowerLaw.medium(fluid, flowResistivity, IMPEDANCE, WAVENUMBER, omega);
    }

    @Override
    public Optional<String> doubtAt(double frequency) {
        return PowerLaw.doubt(frequency, flowResistivity, LEAST_RATIO, "'miki', which holds further down, or 'jca'");
    }
}
