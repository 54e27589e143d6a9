package dev.anechoic.elements.member;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.fem.form.Property;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A beam's EA, GJ, EI about z and y, κGA, ρA, and ρI about z and y. One that is not known is zero. */
record Rigidities(
        Complex axial,
        Complex torsion,
        Complex bendingZ,
        Complex bendingY,
        Complex shear,
        Complex mass,
        Complex inertiaZ,
        Complex inertiaY) {

    static Rigidities of(BeamSection section, @Nullable Elastic material, double[] position, Complex omega) {
        if (section instanceof BeamSection.Given given) {
            return given(given, position, omega);
        }
        Require.that("material", material != null, "must be given for this section");
        Place place = new Place(Objects.requireNonNull(material), position, omega);
        if (section instanceof BeamSection.Rectangular rectangle) {
            return place.rectangle(rectangle);
        }
        if (section instanceof BeamSection.Round round) {
            return place.round(round);
        }
        return section instanceof BeamSection.General general
                ? place.general(general)
                : place.sandwich((BeamSection.Sandwich) section);
    }

    /** The values that a section reads. */
    static List<Property> propertiesOf(BeamSection section) {
        return section instanceof BeamSection.Sandwich sandwich
                ? sandwich.core().properties()
                : Options.valuesOf((Record) section).values().stream()
                        .filter(Property.class::isInstance)
                        .map(Property.class::cast)
                        .toList();
    }

    private static Rigidities given(BeamSection.Given section, double[] position, Complex omega) {
        Complex flexural = section.bending().positiveAt("bending", position, omega);
        Complex rotary = section.rotaryInertia().at(position, omega);
        Require.notNegative("rotary_inertia", rotary.getReal());
        return new Rigidities(
                section.axial().at(position, omega),
                section.torsion().at(position, omega),
                flexural,
                flexural,
                section.shear().at(position, omega),
                section.mass().positiveAt("mass", position, omega),
                rotary,
                rotary);
    }

    /** A solid at one point and frequency. */
    private record Place(Elastic material, double[] position, Complex omega) {
        Rigidities rectangle(BeamSection.Rectangular section) {
            double b = positive("width", section.width());
            double h = positive("height", section.height());
            double ratio = Math.min(b, h) / Math.max(b, h);
            // Saint-Venant's series for the torsion constant.
            double series = IntStream.range(0, 8)
                    .mapToDouble(k -> Math.tanh((2 * k + 1) * Math.PI / (2 * ratio)) / Math.pow(2 * k + 1, 5))
                    .sum();
            double torsion =
                    b * h * Math.pow(Math.min(b, h), 2) / 3 * (1 - 192 / Math.pow(Math.PI, 5) * ratio * series);
            return shaped(b * h, b * h * h * h / 12, h * b * b * b / 12, torsion, 5.0 / 6);
        }

        Rigidities round(BeamSection.Round section) {
            double outer = positive("radius", section.radius());
            double bore = section.innerRadius().at(position, omega).getReal() / outer;
            Require.that("inner_radius", bore >= 0 && bore < 1, "must be zero or more, and less than 'radius'");
            double poisson = material.poissonRatioAt(position, omega).getReal();
            double wall = Math.pow(1 + bore * bore, 2);
            // Cowper's shear factor.
            double factor = 6 * (1 + poisson) * wall / ((7 + 6 * poisson) * wall + (20 + 12 * poisson) * bore * bore);
            double moment = Math.PI / 4 * Math.pow(outer, 4) * (1 - Math.pow(bore, 4));
            return shaped(Math.PI * outer * outer * (1 - bore * bore), moment, moment, 2 * moment, factor);
        }

        Rigidities general(BeamSection.General section) {
            return shaped(
                    positive("area", section.area()),
                    positive("moment", section.moment()),
                    positive("moment_y", Objects.requireNonNullElse(section.momentY(), section.moment())),
                    section.torsionConstant().at(position, omega).getReal(),
                    section.shearFactor());
        }

        Rigidities sandwich(BeamSection.Sandwich section) {
            double width = section.width();
            double face = section.faceThickness();
            double core = section.coreThickness();
            double inner = width * Math.pow(core, 3) / 12;
            Rigidities faces = shaped(
                    2 * width * face,
                    width * Math.pow(core + 2 * face, 3) / 12 - inner,
                    face * Math.pow(width, 3) / 6,
                    0,
                    0);
            Rigidities middle = new Place(section.core(), position, omega)
                    .shaped(width * core, inner, core * Math.pow(width, 3) / 12, 0, Math.pow(1 + face / core, 2));
            return new Rigidities(
                    faces.axial.add(middle.axial),
                    Complex.ZERO,
                    faces.bendingZ.add(middle.bendingZ),
                    faces.bendingY.add(middle.bendingY),
                    middle.shear,
                    faces.mass.add(middle.mass),
                    faces.inertiaZ.add(middle.inertiaZ),
                    faces.inertiaY.add(middle.inertiaY));
        }

        private double positive(String key, Property value) {
            return value.positiveAt(key, position, omega).getReal();
        }

        private Rigidities shaped(double area, double aboutZ, double aboutY, double torsion, double shearFactor) {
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
}
