package dev.anechoic.elements.ribbed;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.fem.form.Property;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.Require;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A family of parallel ribs of rectangular section, centred on the plate. */
public record Ribs(
        @Option(value = "The solid.", required = true) Elastic material,

        @Option(value = "The width of a rib.", unit = "m", required = true)
        double width,

        @Option(value = "Its height.", unit = "m", required = true)
        double height,

        @Option(value = "The distance between the ribs' centres.", unit = "m", required = true)
        double spacing,

        @Option(value = "St Venant's torsion constant; by default the rectangle's.", unit = "m⁴") @Nullable
        Double torsionConstant) {
    private static final double[] ANYWHERE = new double[3];

    public Ribs {
        Require.positive("width", width);
        Require.positive("height", height);
        Require.that("spacing", spacing > width, "must exceed the width");
        Require.positive("torsion_constant", Objects.requireNonNullElse(torsionConstant, 1.0));
        Require.that("material", material.properties().stream().allMatch(Property::isConstant), "must be constant");
    }

    public Ribs() {
        this(Elastic.ALUMINIUM, 0.01, 0.01, 0.1, null);
    }

    public static Ribs of(Elastic material, double width, double height, double spacing) {
        return new Ribs(material, width, height, spacing, null);
    }

    public Ribs torsionConstant(double given) {
        return Options.with(this, "torsion_constant", given);
    }

    /** EI. */
    Complex bending() {
        return material.youngsModulusAt(ANYWHERE, Complex.ONE).multiply(width * Math.pow(height, 3) / 12);
    }

    /** GJ. */
    Complex torsion() {
        double thick = Math.max(width, height);
        double thin = Math.min(width, height);
        double series = IntStream.range(0, 20)
                .mapToDouble(i -> Math.tanh((i + 0.5) * Math.PI * thick / thin) / Math.pow(2 * i + 1, 5))
                .sum();
        return material.shearModulusAt(ANYWHERE, Complex.ONE)
                .multiply(Objects.requireNonNullElse(
                        torsionConstant,
                        thick * Math.pow(thin, 3) / 3 * (1 - 192 * thin * series / (Math.pow(Math.PI, 5) * thick))));
    }

    /** In kg/m. */
    double mass() {
        return material.densityAt(ANYWHERE, Complex.ONE).getReal() * width * height;
    }
}
