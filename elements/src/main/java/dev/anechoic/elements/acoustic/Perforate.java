package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A rigid sheet with round holes, in still fluid and at low levels, as a transfer impedance. */
@Plugin(name = "perforate", summary = "A perforated or micro-perforated sheet inside a fluid.")
public record Perforate(
        @Option(value = "The open share of its area.", required = true)
        double porosity,

        @Option(value = "Its thickness.", unit = "m", required = true)
        double thickness,

        @Option(value = "The diameter of a hole.", unit = "m", required = true)
        double holeDiameter,

        @Option("The law of a hole; by default maa up to a diameter of 1 mm, and sullivan_crocker above.") @Nullable
        Law model)
        implements BoundaryCondition {
    private static final double LARGEST_MICRO_HOLE = 1e-3;

    /** The holes must be this close, in radians of the wave, to act as a uniform sheet: a quarter of a wavelength. */
    private static final double WIDEST_PITCH = Math.PI / 2;

    /** A hole's fluid moves as one mass up to this depth, in radians. */
    private static final double DEEPEST_HOLE = 0.5;

    public Perforate {
        Require.that("porosity", porosity > 0 && porosity < 1, "must be a share between 0 and 1, such as 0.26");
        Require.positive("thickness", thickness);
        Require.positive("hole_diameter", holeDiameter);
    }

    public Perforate() {
        this(0.25, 1e-3, 3e-3, null);
    }

    public static Perforate of(double porosity, double thickness, double holeDiameter) {
        return new Perforate(porosity, thickness, holeDiameter, null);
    }

    public Perforate model(Law given) {
        return Options.with(this, "model", given);
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        assembly.resolve("model", law().name().toLowerCase(Locale.ROOT));
        FluidWalls.addSheet(boundary, assembly, fluid -> new InFluid(this, fluid));
        Face face = FluidWalls.wetted(boundary, assembly.layout()).get(0);
        Fluid fluid = FluidWalls.fluidOf(assembly.layout().regionOf(face).physics());
        Ranges.check(assembly, this, boundary.name(), frequency -> {
            double omega = 2 * Math.PI * frequency;
            double k = omega
                    / fluid.speedAt(face.trace().centre(), new Complex(omega)).norm();
            double pitch = holeDiameter * Math.sqrt(Math.PI / (4 * porosity));
            return k * pitch > WIDEST_PITCH || k * thickness > DEEPEST_HOLE
                    ? Optional.of(
                            "its holes are too far apart or too deep against the wavelength to act as a sheet. Check that its sizes are in m, or mesh the holes")
                    : Optional.empty();
        });
    }

    @Override
    public boolean partsFluid() {
        return true;
    }

    private Law law() {
        return Objects.requireNonNullElse(model, holeDiameter <= LARGEST_MICRO_HOLE ? Law.MAA : Law.SULLIVAN_CROCKER);
    }

    /** The impedance of a hole. */
    public enum Law {
        /** 0.006 ρc - iωρ (t + 0.75 d), as measured on the tubes of mufflers. */
        SULLIVAN_CROCKER,
        /** The viscous flow in a small hole, with the end corrections of Maa, "Potential of microperforated panel absorber". */
        MAA
    }

    private record InFluid(Perforate sheet, Fluid fluid) implements Property {
        @Override
        public Complex at(double[] position, Complex omega) {
            FluidModel.Medium free = fluid.mediumAt(position, omega);
            Complex inertia = omega.multiplyMinusI().multiply(free.density());
            Complex hole = switch (sheet.law()) {
                case SULLIVAN_CROCKER ->
                    free.impedance().multiply(0.006).add(inertia.multiply(sheet.thickness + 0.75 * sheet.holeDiameter));
                case MAA -> maa(inertia, fluid.thermoviscous().viscosity());
            };
            return hole.divide(sheet.porosity);
        }

        /** x = (d/2) √(ωρ/η) is the hole's radius over the viscous length. */
        private Complex maa(Complex inertia, double viscosity) {
            double t = sheet.thickness;
            double d = sheet.holeDiameter;
            Complex x2 = inertia.multiplyPlusI().multiply(d * d / (4 * viscosity));
            Complex resistance = x2.divide(32)
                    .add(1)
                    .sqrt()
                    .multiply(32 * t / d)
                    .add(x2.multiply(2).sqrt())
                    .multiply(viscosity / d);
            Complex length =
                    x2.divide(2).add(9).sqrt().reciprocal().add(1).multiply(t).add(0.85 * d);
            return resistance.add(inertia.multiply(length));
        }

        @Override
        public boolean dependsOnPosition() {
            return fluid.properties().stream().anyMatch(Property::dependsOnPosition);
        }

        @Override
        public boolean dependsOnFrequency() {
            return true;
        }
    }
}
