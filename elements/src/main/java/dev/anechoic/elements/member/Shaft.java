package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.EnergyDensity;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.List;
import java.util.Objects;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A member that twists about its axis, in bearings that stop it from tilting. */
@Plugin(name = "shaft", summary = "A shaft in torsion.")
public record Shaft(
        @Option(value = "The solid.", required = true) Elastic material,

        @Option(value = "The polar moment of the section's area.", unit = "m⁴", required = true)
        Property polarMoment,

        @Option(value = "The torsion constant; by default the polar moment, as for a round section.", unit = "m⁴")
        @Nullable
        Property torsionConstant,

        @Option("Finite elements, a series in frequency, or the exact solution.")
        Method method,

        @Option("The powers of ω² that the series keeps.") int terms)
        implements Delegating {
    public Shaft {
        polarMoment.requirePositive("polar_moment");
        FrameAssembler.requireTerms(terms);
    }

    public Shaft() {
        this(Elastic.STEEL, Property.of(1e-8), null, Method.ORDINARY, 4);
    }

    public static Shaft of(Elastic material, double polarMoment) {
        return new Shaft(material, Property.of(polarMoment), null, Method.ORDINARY, 4);
    }

    public Shaft exact() {
        return new Shaft(material, polarMoment, torsionConstant, Method.EXACT, terms);
    }

    public Shaft series(int powers) {
        return new Shaft(material, polarMoment, torsionConstant, Method.SERIES, powers);
    }

    public Shaft torsionConstant(Property given) {
        return Options.with(this, "torsion_constant", given);
    }

    /** Its equations. */
    final class Law extends Framework {
        Law() {
            super(Shaft.this, method, terms);
        }

        @Override
        public List<Field> fields(Ambient ambient) {
            return List.of(Motion.rotation(3));
        }

        @Override
        List<Freedom> own(Ambient ambient) {
            return List.of(Freedom.RX);
        }

        @Override
        List<Freedom> held(Ambient ambient) {
            return List.of(Freedom.RY, Freedom.RZ);
        }

        @Override
        List<Property> properties() {
            return FrameAssembler.with(material, polarMoment, Objects.requireNonNullElse(torsionConstant, polarMoment));
        }

        @Override
        EnergyDensity energy(List<Freedom> own, double[] position, Complex omega) {
            Complex constant = Objects.requireNonNullElse(torsionConstant, polarMoment)
                    .positiveAt("torsion_constant", position, omega);
            return FrameAssembler.wave(
                    1,
                    material.shearModulusAt(position, omega).multiply(constant),
                    material.densityAt(position, omega)
                            .multiply(polarMoment.positiveAt("polar_moment", position, omega)));
        }
    }
}
