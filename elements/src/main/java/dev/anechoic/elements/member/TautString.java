package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.EnergyDensity;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.List;
import org.hipparchus.complex.Complex;

/** A member that swings across its axis under tension, and does not stretch. */
@Plugin(name = "string", summary = "A taut string that swings across its axis.")
public record TautString(
        @Option(value = "The tension.", unit = "N", required = true)
        Property tension,

        @Option(value = "The mass per length.", unit = "kg/m", required = true)
        Property mass,

        @Option("Finite elements, a series in frequency, or the exact solution.")
        Method method,

        @Option("The powers of ω² that the series keeps.") int terms)
        implements Delegating {
    public TautString {
        tension.requirePositive("tension");
        mass.requirePositive("mass");
        FrameAssembler.requireTerms(terms);
    }

    public TautString() {
        this(Property.of(1), Property.of(1), Method.ORDINARY, 4);
    }

    public static TautString of(double tension, double mass) {
        return new TautString(Property.of(tension), Property.of(mass), Method.ORDINARY, 4);
    }

    public TautString exact() {
        return new TautString(tension, mass, Method.EXACT, terms);
    }

    public TautString series(int powers) {
        return new TautString(tension, mass, Method.SERIES, powers);
    }

    /** Its equations. */
    final class Law extends Framework {
        Law() {
            super(TautString.this, method, terms);
        }

        @Override
        public List<Field> fields(Ambient ambient) {
            return List.of(Motion.displacement(Math.max(2, ambient.dimension())));
        }

        @Override
        List<Freedom> own(Ambient ambient) {
            return Freedom.TRANSLATIONS.subList(1, Math.max(2, ambient.dimension()));
        }

        @Override
        List<Freedom> held(Ambient ambient) {
            return List.of(Freedom.UX);
        }

        @Override
        List<Property> properties() {
            return List.of(tension, mass);
        }

        @Override
        EnergyDensity energy(List<Freedom> own, double[] position, Complex omega) {
            return FrameAssembler.wave(
                    own.size(),
                    tension.positiveAt("tension", position, omega),
                    mass.positiveAt("mass", position, omega));
        }
    }
}
