package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A rigid, isothermal wall whose boundary layers are thin, after Berggren, Bernland and Noreland, "Acoustic boundary layers as
 * boundary conditions". With δ = √(2η/ωρ), its term is -(1 + i)/2 ∫ (δ/ρ) ∇ₜp·∇ₜq + ω² (γ - 1) δ p q / (ρc² √Pr).
 */
@Plugin(name = "boundary_layer", summary = "A rigid wall of a fluid, with its viscous and thermal losses.")
public record BoundaryLayer(
        @Option(FluidWalls.FLUID) @Nullable Fluid fluid) implements BoundaryCondition {
    /** The layers may fill this share of the fluid's volume; the error in the loss is of that order. */
    private static final double THICKEST = 0.25;

    private static final Complex HALF_ONE_PLUS_I = new Complex(0.5, 0.5);

    public BoundaryLayer() {
        this(null);
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        FluidWalls.addTerms(this, boundary, assembly);
        Layout layout = assembly.layout();
        FluidWalls.wetted(boundary, layout).stream()
                .collect(Collectors.groupingBy(
                        layout::regionOf, LinkedHashMap::new, Collectors.mapping(Face::trace, Collectors.toList())))
                .forEach((region, faces) -> {
                    double depth = measureOf(region.elements()) / measureOf(faces);
                    Fluid own = Objects.requireNonNullElse(fluid, FluidWalls.fluidOf(region.physics()));
                    Ranges.check(
                            assembly,
                            this,
                            boundary.name(),
                            frequency -> thickness(own, faces.get(0).centre(), new Complex(2 * Math.PI * frequency))
                                                    .norm()
                                            > THICKEST * depth
                                    ? Optional.of("the layers are not thin against the width of '" + region
                                            + "'. Give that a 'narrow_tube' or 'slit' material instead")
                                    : Optional.empty());
                });
    }

    @Override
    public BoundaryCondition beside(Physics physics) {
        return fluid == null ? new BoundaryLayer(FluidWalls.fluidOf(physics)) : this;
    }

    @Override
    public List<WeakTerm> terms(Ambient ambient) {
        Fluid own = Objects.requireNonNullElse(fluid, Fluid.AIR);
        Fluid.Thermoviscous gas = own.thermoviscous();
        double thermal = (gas.heatRatio() - 1) / Math.sqrt(gas.prandtl());
        Integrand layers = (point, form) -> {
            if (point.omega().isZero()) {
                throw new InputException(
                        "A 'boundary_layer' has a thickness only at a frequency above zero. Use a harmonic analysis, or look for modes 'near' a frequency.");
            }
            FluidModel.Medium medium = own.mediumAt(point.position(), point.omega());
            Complex lost = thickness(own, point.position(), point.omega())
                    .multiply(HALF_ONE_PLUS_I)
                    .negate();
            form.addDiffusion(lost.divide(medium.density()));
            form.addMass(lost.multiply(point.omega().square()).multiply(thermal).divide(medium.modulus()));
        };
        return List.of(new WeakTerm(Factor.STIFFNESS, layers, true, true));
    }

    @Override
    public boolean partsFluid() {
        return true;
    }

    private static Complex thickness(Fluid fluid, double[] position, Complex omega) {
        return omega.multiply(fluid.densityAt(position, omega))
                .reciprocal()
                .multiply(2 * fluid.thermoviscous().viscosity())
                .sqrt();
    }

    private static double measureOf(List<Element> elements) {
        return elements.stream()
                .flatMapToDouble(element -> Arrays.stream(element.weights()))
                .sum();
    }
}
