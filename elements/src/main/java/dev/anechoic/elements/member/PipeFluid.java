package dev.anechoic.elements.member;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.internal.member.EnergyDensity;
import dev.anechoic.elements.internal.member.MemberAxis;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.special.Legendre;
import dev.anechoic.solvers.special.RealOrders;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The fluid in a pipe. Its pressure is ρωψ, with ψ a polynomial in the radius. */
record PipeFluid(Fluid fluid, int fluidTerms, List<String> open) {
    private static final int WALL = 4;

    void openEnds(Meridian meridian, Region region, Assembly assembly) {
        for (String group : open) {
            for (int node : Element.nodesOf(assembly.elements(group))) {
                Require.that(
                        "open_ends",
                        Arrays.binarySearch(region.nodes(), node) >= 0,
                        "must name nodes of this pipe, unlike '" + group + "'");
                meridian.harmonics()
                        .forEach(harmonic ->
                                Arrays.stream(meridian.inner(harmonic, node)).forEach(assembly.constraints()::fix));
            }
        }
    }

    void checkResolution(Region region, Assembly assembly) {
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

    void addTo(EnergyDensity energy, MemberAxis axis, int n, Complex omega) {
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
            EnergyDensity.Strain axial = energy.strain();
            EnergyDensity.Strain radial = energy.strain();
            EnergyDensity.Strain around = energy.strain();
            DenseMatrix values = new DenseMatrix(1, WALL + fluidTerms);
            RealOrders legendre = Legendre.polynomials(fluidTerms, 2 * share - 1);
            for (int k = 0; k < fluidTerms; k++) {
                // For n > 0 a factor of the radius makes each term vanish on the axis. Every term is one at the wall.
                double plain = legendre.value(k);
                double slope = 2 * legendre.derivative(k);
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

    /** At the wall. */
    Quantity pressure() {
        return Meridian.atZero(
                        "pressure",
                        "Pa",
                        (member, state, point) -> IntStream.range(WALL, WALL + fluidTerms)
                                .mapToObj(k -> state.get(k, 0))
                                .reduce(Complex.ZERO, Complex::add)
                                .multiply(point.omega())
                                .multiply(fluid.density().at(point.position(), point.omega())))
                .shown();
    }
}
