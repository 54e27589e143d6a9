package dev.anechoic.boundaries.damped;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A layer with the damping ξ (ω₀ M + K / ω₀), where ξ = β / ω₀. It needs a shorter explicit step than the medium itself. */
@Plugin(
        name = "rayleigh_layer",
        summary = "A thick layer of growing Rayleigh damping, for transient models of any convex shape.")
public record RayleighLayer(
        @Option(REGION) @Nullable String region,
        @Option(value = THICKNESS, unit = "m") @Nullable Double thickness,
        @Option(LAYERS) @Nullable Integer layers,
        @Option(value = FREQUENCY, unit = "Hz") @Nullable Double frequency,
        @Option(POWER) int power,
        @Option(REFLECTION) double reflection)
        implements DampedLayer {
    public RayleighLayer {
        DampedLayer.check(region, thickness, layers, frequency, power, reflection);
    }

    public RayleighLayer() {
        this(null, null, null, null, 2, 0.01);
    }

    public static RayleighLayer defaults() {
        return new RayleighLayer();
    }

    public RayleighLayer thickness(double metres) {
        return Options.with(this, "thickness", metres);
    }

    public RayleighLayer region(String given) {
        return Options.with(this, "region", given);
    }

    public RayleighLayer layers(int given) {
        return Options.with(this, "layers", given);
    }

    public RayleighLayer frequency(double given) {
        return Options.with(this, "frequency", given);
    }

    public RayleighLayer power(int given) {
        return Options.with(this, "power", given);
    }

    public RayleighLayer reflection(double given) {
        return Options.with(this, "reflection", given);
    }

    @Override
    public List<Exterior> offers(Purpose purpose, Layout layout, Band band) {
        return purpose == Purpose.TRANSIENT ? List.of(this) : List.of();
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        DampedLayer.attach(
                this,
                boundary,
                assembly,
                parts -> parts.with(Stream.concat(
                        parts.scaled(Factor.INERTIA, Factor.DAMPING, ratio -> ratio * parts.omega()),
                        parts.scaled(
                                Factor.STIFFNESS,
                                Factor.DAMPING,
                                ratio -> ratio / (1 + ratio * ratio) / parts.omega()))));
    }
}
