package dev.anechoic.boundaries.damped;

import dev.anechoic.boundaries.internal.layer.LayerPlan;
import dev.anechoic.boundaries.internal.pml.RealLayer;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * What the layers of growing damping share (Li, Brun, Djeran-Maigre and Kuznetsov, "Benchmark for three-dimensional explicit asynchronous absorbing layers for ground wave
 * propagation and wave barriers"). Their stiffness is lowered as their damping grows, to keep the impedance at the design frequency.
 */
interface DampedLayer extends Exterior {
    String REGION = "A group of cells that were meshed as the layer; without one, it is grown.";
    String THICKNESS = "The thickness of a grown layer; by default the longest wavelength at the design frequency.";
    String LAYERS =
            "The number of cells across a grown layer; by default they are as deep as the cells behind the boundary.";
    String FREQUENCY = "The design frequency; by default the signals' main one, or the lowest of the analysis.";
    String POWER = "The power of the depth in the damping.";
    String REFLECTION = "The reflection of a normal wave that the damping aims at.";

    @Nullable
    String region();

    @Nullable
    Double thickness();

    @Nullable
    Integer layers();

    @Nullable
    Double frequency();

    int power();

    double reflection();

    static void check(
            @Nullable String region,
            @Nullable Double thickness,
            @Nullable Integer layers,
            @Nullable Double frequency,
            int power,
            double reflection) {
        LayerPlan.Settings.check(layers, thickness, null, null);
        Require.that(
                "region",
                region == null || (thickness == null && layers == null),
                "gives the layer its cells, so leave out 'thickness' and 'layers'");
        Require.positive("frequency", Objects.requireNonNullElse(frequency, 1.0));
        Require.between("power", power, 0, 8);
        Require.that("reflection", reflection > 0 && reflection < 1, "must lie between 0 and 1");
    }

    /** Adds the layer, with the terms that a recipe makes of each medium's stiffness and mass. */
    static void attach(
            DampedLayer options, Boundary boundary, Assembly assembly, Function<Parts, List<WeakTerm>> recipe) {
        OpenSurface surface = new OpenSurface(boundary, assembly, Plugins.nameOf(options));
        surface.requireFrequency();
        Double given = options.frequency();
        double omega = given == null ? assembly.band().lowest() : 2 * Math.PI * given;
        assembly.resolve("frequency", omega / (2 * Math.PI));
        RealLayer layer = new RealLayer(
                surface, options.region(), options.thickness(), options.layers(), wavelength(surface, omega));
        ToDoubleFunction<IntegrationPoint> rate = layer.rate(options.power(), options.reflection());
        layer.add(medium -> recipe.apply(new Parts(medium.terms(surface.ambient()), rate, omega)));
    }

    /** The longest wavelength behind a surface. */
    static double wavelength(OpenSurface surface, double omega) {
        return 2 * Math.PI * surface.fastestSpeed(omega) / omega;
    }

    @Override
    default Optional<String> meshedRegion() {
        return Optional.ofNullable(region());
    }

    /** At a frequency any matched layer is thinner and better, so these are not offered there. */
    @Override
    default List<Exterior> ladder() {
        return List.of();
    }

    /** A medium's own terms, the rate of damping β at each point, and the design frequency ω₀. */
    record Parts(List<WeakTerm> own, ToDoubleFunction<IntegrationPoint> rate, double omega) {
        /** The own terms of one factor, under another, times a function of β / ω₀. */
        Stream<WeakTerm> scaled(Factor from, Factor to, DoubleUnaryOperator weight) {
            return own.stream()
                    .filter(term -> term.factor().power().equals(from.power()))
                    .map(term -> new WeakTerm(
                            to,
                            (point, form) -> term.integrand()
                                    .at(
                                            point,
                                            form.times(new Complex(
                                                    weight.applyAsDouble(rate.applyAsDouble(point) / omega)))),
                            term.symmetric(),
                            term.varies()));
        }

        /** The mass, the lowered stiffness, and some more terms. */
        List<WeakTerm> with(Stream<WeakTerm> more) {
            Stream<WeakTerm> rest =
                    own.stream().filter(term -> !term.factor().power().equals(Factor.STIFFNESS.power()));
            return Stream.of(rest, scaled(Factor.STIFFNESS, Factor.STIFFNESS, ratio -> 1 / (1 + ratio * ratio)), more)
                    .flatMap(terms -> terms)
                    .toList();
        }
    }
}
