package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.EnergyDensity;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.elements.structure.ResonatorChain;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** A straight beam, or the members of a rigidly jointed frame. Its ordinary element is the cubic one, between each two nodes. */
@Plugin(
        name = "beam",
        summary = "A beam, or a frame in the plane or in space: Euler-Bernoulli, Rayleigh or Timoshenko.")
public record Beam(
        @Option("The solid, unless the section gives its own stiffnesses.") @Nullable
        Elastic material,

        @Option(value = "The section.", required = true) BeamSection section,

        @Option("Rayleigh's theory adds rotary inertia, and Timoshenko's shear as well.")
        Theory theory,

        @Option(
                "By default bending along x, a frame in the plane z = 0, or one in space, as the mesh is. A grillage bends out of its plane, as a plate does.")
        @Nullable
        Movement motion,

        @Option("The direction of the section's y axis, in space; by default z × the beam's axis.")
        double @Nullable [] sectionY,

        @Option(value = "The viscous damping of its deflections, per length.", unit = "N·s/m²")
        Property damping,

        @Option(value = "The stiffness of a foundation under its deflections, per length.", unit = "N/m²")
        Property foundation,

        @Option("Resonators on its deflections, smeared over their spacing.") @Nullable
        Smeared resonators,

        @Option("Finite elements, a series in frequency, or the exact solution.")
        Method method,

        @Option("The powers of ω² that the series keeps.") int terms)
        implements Delegating {
    @NullUnmarked
    public Beam {
        sectionY = sectionY == null ? null : Vectors.direction("section_y", sectionY);
        FrameAssembler.requireTerms(terms);
        Require.that(
                "foundation",
                method != Method.SERIES || foundation.equals(Property.of(0)),
                "cannot be used with the series method");
    }

    public Beam() {
        this(
                null,
                new BeamSection.Given(),
                Theory.EULER_BERNOULLI,
                null,
                null,
                Property.of(0),
                Property.of(0),
                null,
                Method.ORDINARY,
                4);
    }

    public static Beam of(Elastic material, BeamSection section) {
        return Options.with(of(section), "material", material);
    }

    /** With a section that gives its own stiffnesses. */
    public static Beam of(BeamSection section) {
        return Options.with(new Beam(), "section", section);
    }

    public Beam theory(Theory chosen) {
        return Options.with(this, "theory", chosen);
    }

    public Beam motion(Movement chosen) {
        return Options.with(this, "motion", chosen);
    }

    /** With viscous damping of its deflections, in N·s/m². */
    public Beam damping(double perLength) {
        return Options.with(this, "damping", Property.of(perLength));
    }

    public Beam exact() {
        return Options.with(this, "method", Method.EXACT);
    }

    public Beam series(int powers) {
        return Options.with(Options.with(this, "terms", powers), "method", Method.SERIES);
    }

    public Beam sectionY(double... values) {
        return Options.with(this, "section_y", values);
    }

    public Beam foundation(Property given) {
        return Options.with(this, "foundation", given);
    }

    public Beam resonators(Smeared given) {
        return Options.with(this, "resonators", given);
    }

    public Beam damping(Property given) {
        return Options.with(this, "damping", given);
    }

    /** The theories of bending. */
    public enum Theory {
        EULER_BERNOULLI,
        RAYLEIGH,
        TIMOSHENKO
    }

    /** The ways that a beam may move. */
    public enum Movement {
        BENDING,
        PLANE,
        GRILLAGE,
        SPACE
    }

    /** Equal resonators so close together that they act as a foundation. */
    public record Smeared(
            @Option(value = "The distance from one to the next.", unit = "m", required = true)
            double spacing,

            @Option(value = "The links of each, from the beam outwards.", required = true)
            List<ResonatorChain.Link> chain) {
        public Smeared {
            Require.positive("spacing", spacing);
            chain = List.copyOf(chain);
        }

        /** From the outermost mass inwards, each spring in series with what hangs on it. */
        Complex stiffness(Complex omega) {
            Complex hanging = Complex.ZERO;
            for (int i = chain.size() - 1; i >= 0; i--) {
                Complex spring = omega.multiplyMinusI()
                        .multiply(chain.get(i).damping())
                        .add(chain.get(i).stiffness());
                Complex load = hanging.subtract(
                        omega.multiply(omega).multiply(chain.get(i).mass()));
                hanging = spring.multiply(load).divide(spring.add(load));
            }
            Require.that("chain", hanging.isFinite(), "resonates at exactly this frequency; give it some damping");
            return hanging.divide(spacing);
        }
    }

    /** Its equations. */
    final class Law extends Framework {
        Law() {
            super(Beam.this, method, terms);
        }

        @Override
        double @Nullable [] sectionY() {
            return sectionY;
        }

        @Override
        public List<Field> fields(Ambient ambient) {
            return switch (movement(ambient)) {
                case BENDING, PLANE -> List.of(Motion.displacement(2), Motion.rotation(1));
                case GRILLAGE -> List.of(Motion.DEFLECTION, Motion.rotation(2));
                case SPACE -> List.of(Motion.displacement(3), Motion.rotation(3));
            };
        }

        @Override
        List<Freedom> own(Ambient ambient) {
            return switch (movement(ambient)) {
                case BENDING -> List.of(Freedom.UY, Freedom.RZ);
                case PLANE -> List.of(Freedom.UX, Freedom.UY, Freedom.RZ);
                case GRILLAGE -> List.of(Freedom.UZ, Freedom.RX, Freedom.RY);
                case SPACE -> List.of(Freedom.values());
            };
        }

        @Override
        List<Freedom> held(Ambient ambient) {
            return movement(ambient) == Movement.BENDING ? List.of(Freedom.UX) : List.of();
        }

        @Override
        boolean isDamped() {
            return !damping.equals(Property.of(0));
        }

        @Override
        List<Property> properties() {
            List<Property> all = new ArrayList<>(Rigidities.propertiesOf(section));
            all.addAll(material == null ? List.of() : material.properties());
            all.addAll(List.of(damping, foundation));
            all.addAll(resonators == null ? List.of() : List.of(Property.ofFrequency(frequency -> Complex.ONE)));
            return all;
        }

        @Override
        EnergyDensity energy(List<Freedom> own, double[] position, Complex omega) {
            Rigidities of = Rigidities.of(section, material, position, omega);
            EnergyDensity energy = new EnergyDensity(own.size());
            addWave(energy, own.indexOf(Freedom.UX), of.axial(), "axial stiffness", of.mass());
            addWave(
                    energy,
                    own.indexOf(Freedom.RX),
                    of.torsion(),
                    "torsional stiffness",
                    of.inertiaY().add(of.inertiaZ()));
            boolean rotary = theory != Theory.EULER_BERNOULLI;
            addWave(
                    energy,
                    own.indexOf(Freedom.RZ),
                    of.bendingZ(),
                    "bending stiffness",
                    rotary ? of.inertiaZ() : Complex.ZERO);
            addWave(
                    energy,
                    own.indexOf(Freedom.RY),
                    of.bendingY(),
                    "bending stiffness",
                    rotary ? of.inertiaY() : Complex.ZERO);
            Complex support =
                    foundation.at(position, omega).add(resonators == null ? Complex.ZERO : resonators.stiffness(omega));
            for (int sign : new int[] {1, -1}) {
                int deflection = own.indexOf(sign > 0 ? Freedom.UY : Freedom.UZ);
                int turn = own.indexOf(sign > 0 ? Freedom.RZ : Freedom.RY);
                if (deflection >= 0) {
                    energy.mass().set(deflection, deflection, of.mass());
                    energy.damping().set(deflection, deflection, damping.at(position, omega));
                    energy.store(support, energy.strain().value(deflection, 1));
                    if (theory == Theory.TIMOSHENKO) {
                        energy.store(
                                known(of.shear(), "shear stiffness"),
                                energy.strain().rate(deflection, 1).value(turn, -sign));
                    } else {
                        energy.bindSlope(deflection, sign, turn);
                    }
                }
            }
            return energy;
        }

        private static void addWave(EnergyDensity energy, int index, Complex stiffness, String name, Complex inertia) {
            if (index >= 0) {
                energy.store(known(stiffness, name), energy.strain().rate(index, 1));
                energy.mass().set(index, index, inertia);
            }
        }

        private static Complex known(Complex stiffness, String name) {
            Require.that("section", stiffness.getReal() > 0, "must give a positive " + name + " for this beam");
            return stiffness;
        }

        private Movement movement(Ambient ambient) {
            return motion != null
                    ? motion
                    : List.of(Movement.BENDING, Movement.PLANE, Movement.SPACE).get(ambient.dimension() - 1);
        }
    }
}
