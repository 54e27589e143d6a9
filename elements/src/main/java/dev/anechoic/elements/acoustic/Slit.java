package dev.anechoic.elements.acoustic;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** The fluid between two parallel walls, with the viscous and thermal losses at them spread over the gap. */
@Plugin(name = "slit", summary = "The fluid in a narrow gap, with the losses at its two walls.")
public record Slit(
        @Option(value = "The distance between the walls.", unit = "m", required = true)
        double width,

        @Option("The fluid in it.") Fluid fluid)
        implements FluidModel {
    public Slit {
        Require.positive("width", width);
        fluid.requireUniform("fluid");
    }

    public Slit() {
        this(1e-3, Fluid.AIR);
    }

    @Override
    public Medium at(Complex omega) {
        return Channel.SLIT.medium(fluid.uniformAt(omega), fluid.thermoviscous(), width / 2, omega);
    }

    @Override
    public Optional<String> doubtAt(double frequency) {
        return Channel.doubt(fluid, width / 2, frequency);
    }
}
