package dev.anechoic.elements.member;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.fem.form.Property;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The section of a beam. Its y axis lies in the plane of a plane frame, so that bending there is about its z axis. */
public sealed interface BeamSection {
    static BeamSection rectangle(double width, double height) {
        return new Rectangular(Property.of(width), Property.of(height));
    }

    static BeamSection circle(double radius) {
        return new Round(Property.of(radius), Property.of(0));
    }

    /** From EA, EI and ρA, and for a Timoshenko beam κGA and ρI. */
    static BeamSection given(double axial, double bending, double mass, double shear, double rotaryInertia) {
        return new Given(
                Property.of(bending),
                Property.of(mass),
                Property.of(axial),
                Property.of(shear),
                Property.of(rotaryInertia),
                Property.of(0));
    }

    /** A solid rectangle. */
    @Plugin(name = "rectangle", summary = "A solid rectangular section.")
    record Rectangular(
            @Option(value = "Its side along the section's z axis.", unit = "m", required = true)
            Property width,

            @Option(value = "Its side along the section's y axis.", unit = "m", required = true)
            Property height)
            implements BeamSection {}

    /** A circle or a tube, with Cowper's shear factor. */
    @Plugin(name = "circle", summary = "A round section, solid or hollow.")
    record Round(
            @Option(value = "The outer radius.", unit = "m", required = true)
            Property radius,

            @Option(value = "The radius of the bore.", unit = "m")
            Property innerRadius)
            implements BeamSection {
        public Round() {
            this(Property.of(1), Property.of(0));
        }
    }

    /** Any doubly symmetric shape, by its tabulated constants. */
    @Plugin(name = "general", summary = "A section given by its area and its moments of area.")
    record General(
            @Option(value = "The area.", unit = "m²", required = true)
            Property area,

            @Option(value = "The second moment about z.", unit = "m⁴", required = true)
            Property moment,

            @Option(value = "The second moment about y; by default that about z.", unit = "m⁴") @Nullable
            Property momentY,

            @Option(value = "The torsion constant, which a frame in space needs.", unit = "m⁴")
            Property torsionConstant,

            @Option("The share of the area that resists shear.")
            double shearFactor)
            implements BeamSection {
        public General() {
            this(Property.of(1), Property.of(1), null, Property.of(0), 5.0 / 6);
        }
    }

    /** The products themselves, alike about both axes. It needs no material. */
    @Plugin(name = "stiffness", summary = "A section given by its stiffnesses and its mass per length.")
    record Given(
            @Option(value = "EI.", unit = "N·m²", required = true)
            Property bending,

            @Option(value = "ρA.", unit = "kg/m", required = true)
            Property mass,

            @Option(value = "EA, which a frame needs.", unit = "N")
            Property axial,

            @Option(value = "κGA, which a Timoshenko beam needs.", unit = "N")
            Property shear,

            @Option(value = "ρI.", unit = "kg·m") Property rotaryInertia,

            @Option(value = "GJ, which a frame in space needs.", unit = "N·m²")
            Property torsion)
            implements BeamSection {
        public Given() {
            this(Property.of(1), Property.of(1), Property.of(0), Property.of(0), Property.of(0), Property.of(0));
        }
    }

    /** Two faces of the beam's material on a core. The core takes the shear, over the distance between the faces' middles. */
    @Plugin(name = "sandwich", summary = "Two faces of the beam's material on a core, stacked along y.")
    record Sandwich(
            @Option(value = "The width.", unit = "m", required = true)
            double width,

            @Option(value = "The thickness of each face.", unit = "m", required = true)
            double faceThickness,

            @Option(value = "The thickness of the core.", unit = "m", required = true)
            double coreThickness,

            @Option(value = "The core's solid.", required = true)
            Elastic core)
            implements BeamSection {
        public Sandwich {
            Map.of("width", width, "face_thickness", faceThickness, "core_thickness", coreThickness)
                    .forEach(Require::positive);
        }
    }
}
