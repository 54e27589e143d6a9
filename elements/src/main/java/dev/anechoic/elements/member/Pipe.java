package dev.anechoic.elements.member;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.internal.member.Axis;
import dev.anechoic.elements.internal.member.Energy;
import dev.anechoic.elements.internal.member.Polynomials;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * A straight pipe full of fluid, as a line along y at its radius x (Finnveden, "Spectral finite element analysis of the
 * vibration of straight fluid-filled pipes with flanges"). The pressure is ρωψ, with ψ a polynomial in the radius.
 */
@Plugin(name = "pipe", summary = "An exact straight pipe full of fluid, given by a line of its wall.")
public record Pipe(
        @Option(value = "The wall's solid.", required = true)
        Elastic material,

        @Option(value = "The wall's thickness.", unit = "m", required = true)
        double thickness,

        @Option(value = "The fluid inside.", required = true)
        Fluid fluid,

        @Option("The numbers of waves around the pipe.") List<Integer> harmonics,
        @Option(Revolved.MIRRORED) boolean mirrored,

        @Option("The terms of the pressure along the radius. Six serve up to one and a half waves there.")
        int fluidTerms,

        @Option("The groups of nodes at which the pressure is zero. Any other end has a rigid, fixed cap.")
        List<String> openEnds)
        implements Revolved {
    private static final int WALL = 4;

    public Pipe {
        Require.positive("thickness", thickness);
        harmonics = Meridian.checked(harmonics);
        Require.between("fluid_terms", fluidTerms, 1, 24);
        openEnds = List.copyOf(openEnds);
    }

    public Pipe() {
        this(Elastic.STEEL, 0.01, Fluid.WATER, List.of(0), true, 6, List.of());
    }

    public static Pipe of(Elastic material, double thickness, Fluid fluid, Integer... harmonics) {
        return new Pipe(material, thickness, fluid, List.of(harmonics), true, 6, List.of());
    }

    public Pipe fluidTerms(int count) {
        return new Pipe(material, thickness, fluid, harmonics, mirrored, count, openEnds);
    }

    @Override
    public ConicalShell.Theory theory() {
        return ConicalShell.Theory.ARNOLD_WARBURTON;
    }

    @Override
    public int innerSize() {
        return fluidTerms;
    }

    @Override
    public List<Property> properties() {
        return Frames.with(material, fluid.density(), fluid.soundSpeed(), fluid.lossFactor());
    }

    @Override
    public void addTo(Region region, Assembly assembly) {
        Meridian meridian = new Meridian(this, assembly);
        meridian.add(region);
        for (String group : openEnds) {
            for (int node : Element.nodesOf(assembly.elements(group))) {
                Require.that(
                        "open_ends",
                        Arrays.binarySearch(region.nodes(), node) >= 0,
                        "must name nodes of this pipe, unlike '" + group + "'");
                RingWave.allOf(this)
                        .forEach(harmonic ->
                                Arrays.stream(meridian.inner(harmonic, node)).forEach(assembly.constraints()::fix));
            }
        }
        double[] wall = assembly.space().nodePosition(region.nodes()[0]);
        double across = assembly.band().highest()
                * wall[0]
                / fluid.soundSpeed()
                        .at(wall, new Complex(assembly.band().highest()))
                        .norm();
        if (across > 1.5 * fluidTerms) {
            assembly.log()
                    .warn(
                            "The pipe '%s' has %.1f sound waves along its radius. Raise 'fluid_terms' to %.0f or more.",
                            region, across / (2 * Math.PI), Math.ceil(across / 1.5));
        }
    }

    @Override
    public void addInner(Energy energy, Axis axis, int n, Complex omega) {
        Require.that(
                "physics",
                Math.abs(axis.tangent()[0]) < 1e-9,
                "can be 'pipe' only on lines along y; a flange or a dry cone is a 'conical_shell'");
        double radius = axis.origin()[0];
        Complex density =
                fluid.density().positiveAt("density", axis.origin(), omega).multiply(new RingWave(n, false).round());
        Complex speed = Acoustic.of(fluid).speed(axis.origin(), omega);
        QuadratureRule rule = Gauss.rule(Shape.LINE, fluidTerms + 1);
        for (int q = 0; q < rule.size(); q++) {
            double share = rule.point(q)[0];
            Complex weight = density.multiply(rule.weight(q) * share * radius * radius);
            Energy.Strain axial = energy.strain();
            Energy.Strain radial = energy.strain();
            Energy.Strain around = energy.strain();
            DenseMatrix values = new DenseMatrix(1, WALL + fluidTerms);
            for (int k = 0; k < fluidTerms; k++) {
                // For n > 0 a factor of the radius makes each term vanish on the axis. Every term is one at the wall.
                double plain = Polynomials.legendre(k, 2 * share - 1);
                double slope = 2 * Polynomials.legendreSlope(k, 2 * share - 1);
                double value = n == 0 ? plain : share * plain;
                axial.rate(WALL + k, value);
                radial.value(WALL + k, (n == 0 ? slope : plain + share * slope) / radius);
                around.value(WALL + k, n * value / (share * radius));
                values.set(0, WALL + k, value, 0);
            }
            Stream.of(axial, radial, around).forEach(gradient -> energy.store(weight, gradient));
            energy.mass().add(weight.divide(speed.multiply(speed)), values.transposeTimes(values));
        }
        // The work -ρωRψw, where the outward displacement w is ∓q₁ and ω is i times the damping's factor.
        for (int k = 0; k < fluidTerms; k++) {
            Complex coupling = density.multiplyPlusI().multiply(radius * axis.tangent()[1]);
            energy.damping().set(1, WALL + k, coupling);
            energy.damping().set(WALL + k, 1, coupling);
        }
    }

    @Override
    public List<Quantity> quantities(Ambient ambient) {
        Quantity pressure = Meridian.atZero(
                "pressure",
                "Pa",
                (member, state, point) -> IntStream.range(WALL, WALL + fluidTerms)
                        .mapToObj(k -> state.get(k, 0))
                        .reduce(Complex.ZERO, Complex::add)
                        .multiply(point.omega())
                        .multiply(fluid.density().at(point.position(), point.omega())));
        return Stream.concat(Meridian.quantities(this).stream(), Stream.of(pressure.shown()))
                .toList();
    }
}
