package dev.anechoic.elements.acoustic;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** The fluid in a round tube, with the viscous and thermal losses at its wall spread over its section. */
@Plugin(name = "narrow_tube", summary = "The fluid in a narrow round tube, with the losses at its wall.")
public record NarrowTube(
        @Option(value = "The tube's radius.", unit = "m", required = true)
        double radius,

        @Option("The fluid in it.") Fluid fluid)
        implements FluidModel {
    public NarrowTube {
        Require.positive("radius", radius);
        fluid.requireUniform("fluid");
    }

    public NarrowTube() {
        this(1e-3, Fluid.AIR);
    }

    @Override
    public Medium at(Complex omega) {
        return Channel.TUBE.medium(fluid.uniformAt(omega), fluid.thermoviscous(), radius, omega);
    }

    @Override
    public Optional<String> doubtAt(double frequency) {
        return Channel.doubt(fluid, radius, frequency);
    }
}
