package dev.anechoic.boundaries.damped;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.List;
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

    public KosloffLayer region(String given) {
        return Options.with(this, "region", given);
    }

    public KosloffLayer layers(int given) {
        return Options.with(this, "layers", given);
    }

    public KosloffLayer frequency(double given) {
        return Options.with(this, "frequency", given);
    }

    public KosloffLayer power(int given) {
        return Options.with(this, "power", given);
    }

    public KosloffLayer reflection(double given) {
        return Options.with(this, "reflection", given);
    }

    @Override
    public List<Exterior> offers(Purpose purpose, Layout layout, Band band) {
        if (purpose != Purpose.TRANSIENT_REFERENCE) {
            return purpose == Purpose.TRANSIENT ? List.of(this) : List.of();
        }
        Assembly site = new Assembly(layout, band, new Log());
        double wavelength = layout.openings().stream()
                .mapToDouble(opening -> DampedLayer.wavelength(
                        new OpenSurface(opening.boundary(), site, "kosloff_layer"), band.lowest()))
                .max()
                .orElseThrow();
        return List.of(
                new KosloffLayer(null, 3 * wavelength, null, null, 3, 1e-4),
                new KosloffLayer(null, 2 * wavelength, null, null, 3, 1e-4));
    }

    @Override
    public int offerPrecedence() {
        return 50;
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
