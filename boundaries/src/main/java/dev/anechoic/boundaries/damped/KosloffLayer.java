package dev.anechoic.boundaries.damped;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A layer with the damping 2βM and the added stiffness β²M, in which all frequencies fade alike. */
@Plugin(
        name = "kosloff_layer",
        summary = "A thick layer of growing Kosloff damping, for transient models of any convex shape.")
public record KosloffLayer(
        @Option(REGION) @Nullable String region,
        @Option(value = THICKNESS, unit = "m") @Nullable Double thickness,
        @Option(LAYERS) @Nullable Integer layers,
        @Option(value = FREQUENCY, unit = "Hz") @Nullable Double frequency,
        @Option(POWER) int power,
        @Option(REFLECTION) double reflection)
        implements DampedLayer {
    public KosloffLayer {
        DampedLayer.check(region, thickness, layers, frequency, power, reflection);
    }

    public KosloffLayer() {
        this(null, null, null, null, 2, 0.01);
    }

    public static KosloffLayer defaults() {
        return new KosloffLayer();
    }

    public KosloffLayer thickness(double metres) {
        return Options.with(this, "thickness", metres);
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        DampedLayer.attach(
                this,
                boundary,
                assembly,
                parts -> parts.with(Stream.concat(
                        parts.scaled(Factor.INERTIA, Factor.DAMPING, ratio -> 2 * ratio * parts.omega()),
                        parts.scaled(Factor.INERTIA, Factor.STIFFNESS, ratio -> Math.pow(ratio * parts.omega(), 2)))));
    }
}
