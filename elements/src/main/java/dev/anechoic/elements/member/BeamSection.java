package dev.anechoic.elements.member;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.fem.form.Property;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The section of a beam. Its y axis lies in the plane of a plane frame, so that bending there is about its z axis. */
public sealed interface BeamSection {
    /** Its stiffnesses and inertias per length, in a solid that the beam gives. */
    Rigidities of(Supplier<Elastic> material, double[] position, Complex omega);

    /** The values that it reads. */
    List<Property> properties();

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

    /** Per length: EA, GJ, EI about z and y, κGA, ρA, and ρI about z and y. One that is not known is zero. */
    record Rigidities(
            Complex axial,
            Complex torsion,
            Complex bendingZ,
            Complex bendingY,
            Complex shear,
            Complex mass,
            Complex inertiaZ,
            Complex inertiaY) {
        static Rigidities of(
                Elastic material,
                double[] position,
                Complex omega,
                double area,
                double aboutZ,
                double aboutY,
                double torsion,
                double shearFactor) {
            Complex young = material.youngsModulusAt(position, omega);
            Complex shear = material.shearModulusAt(position, omega);
            Complex density = material.densityAt(position, omega);
            return new Rigidities(
                    young.multiply(area),
                    shear.multiply(torsion),
                    young.multiply(aboutZ),
                    young.multiply(aboutY),
                    shear.multiply(shearFactor * area),
                    density.multiply(area),
                    density.multiply(aboutZ),
                    density.multiply(aboutY));
        }
    }

    /** A solid rectangle. */
    @Plugin(name = "rectangle", summary = "A solid rectangular section.")
    record Rectangular(
            @Option(value = "Its side along the section's z axis.", unit = "m", required = true)
            Property width,

            @Option(value = "Its side along the section's y axis.", unit = "m", required = true)
            Property height)
            implements BeamSection {
        @Override
        public Rigidities of(Supplier<Elastic> material, double[] position, Complex omega) {
            double b = width.positiveAt("width", position, omega).getReal();
            double h = height.positiveAt("height", position, omega).getReal();
            double ratio = Math.min(b, h) / Math.max(b, h);
            // Saint-Venant's series for the torsion constant.
            double series = IntStream.range(0, 8)
                    .mapToDouble(k -> Math.tanh((2 * k + 1) * Math.PI / (2 * ratio)) / Math.pow(2 * k + 1, 5))
                    .sum();
            double torsion =
                    b * h * Math.pow(Math.min(b, h), 2) / 3 * (1 - 192 / Math.pow(Math.PI, 5) * ratio * series);
            return Rigidities.of(
                    material.get(), position, omega, b * h, b * h * h * h / 12, h * b * b * b / 12, torsion, 5.0 / 6);
        }

        @Override
        public List<Property> properties() {
            return List.of(width, height);
        }
    }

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

        @Override
        public Rigidities of(Supplier<Elastic> material, double[] position, Complex omega) {
            double outer = radius.positiveAt("radius", position, omega).getReal();
            double bore = innerRadius.at(position, omega).getReal() / outer;
            Require.that("inner_radius", bore >= 0 && bore < 1, "must be zero or more, and less than 'radius'");
            double poisson = material.get().poissonRatioAt(position, omega).getReal();
            double wall = Math.pow(1 + bore * bore, 2);
            double factor = 6 * (1 + poisson) * wall / ((7 + 6 * poisson) * wall + (20 + 12 * poisson) * bore * bore);
            double moment = Math.PI / 4 * Math.pow(outer, 4) * (1 - Math.pow(bore, 4));
            return Rigidities.of(
                    material.get(),
                    position,
                    omega,
                    Math.PI * outer * outer * (1 - bore * bore),
                    moment,
                    moment,
                    2 * moment,
                    factor);
        }

        @Override
        public List<Property> properties() {
            return List.of(radius, innerRadius);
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

        @Override
        public Rigidities of(Supplier<Elastic> material, double[] position, Complex omega) {
            return Rigidities.of(
                    material.get(),
                    position,
                    omega,
                    area.positiveAt("area", position, omega).getReal(),
                    moment.positiveAt("moment", position, omega).getReal(),
                    Objects.requireNonNullElse(momentY, moment)
                            .positiveAt("moment_y", position, omega)
                            .getReal(),
                    torsionConstant.at(position, omega).getReal(),
                    shearFactor);
        }

        @Override
        public List<Property> properties() {
            return List.of(area, moment, Objects.requireNonNullElse(momentY, moment), torsionConstant);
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

        @Override
        public Rigidities of(Supplier<Elastic> material, double[] position, Complex omega) {
            Complex flexural = bending.positiveAt("bending", position, omega);
            Complex rotary = rotaryInertia.at(position, omega);
            Require.notNegative("rotary_inertia", rotary.getReal());
            return new Rigidities(
                    axial.at(position, omega),
                    torsion.at(position, omega),
                    flexural,
                    flexural,
                    shear.at(position, omega),
                    mass.positiveAt("mass", position, omega),
                    rotary,
                    rotary);
        }

        @Override
        public List<Property> properties() {
            return List.of(bending, mass, axial, shear, rotaryInertia, torsion);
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

        @Override
        public Rigidities of(Supplier<Elastic> material, double[] position, Complex omega) {
            double height = coreThickness + 2 * faceThickness;
            double inner = width * Math.pow(coreThickness, 3) / 12;
            Rigidities faces = Rigidities.of(
                    material.get(),
                    position,
                    omega,
                    2 * width * faceThickness,
                    width * Math.pow(height, 3) / 12 - inner,
                    faceThickness * Math.pow(width, 3) / 6,
                    0,
                    0);
            Rigidities middle = Rigidities.of(
                    core,
                    position,
                    omega,
                    width * coreThickness,
                    inner,
                    coreThickness * Math.pow(width, 3) / 12,
                    0,
                    Math.pow(1 + faceThickness / coreThickness, 2));
            return new Rigidities(
                    faces.axial().add(middle.axial()),
                    Complex.ZERO,
                    faces.bendingZ().add(middle.bendingZ()),
                    faces.bendingY().add(middle.bendingY()),
                    middle.shear(),
                    faces.mass().add(middle.mass()),
                    faces.inertiaZ().add(middle.inertiaZ()),
                    faces.inertiaY().add(middle.inertiaY()));
        }

        @Override
        public List<Property> properties() {
            return core.properties();
        }
    }
}
