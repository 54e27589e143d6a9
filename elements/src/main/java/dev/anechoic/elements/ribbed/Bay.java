package dev.anechoic.elements.ribbed;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.fem.form.Property;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The thin plate between the ribs. */
public record Bay(
        @Option(value = "The solid.", required = true) Elastic material,

        @Option(value = "The thickness.", unit = "m", required = true)
        double thickness,

        @Option("How it is held: clamped on all sides, bridged between its two ends in x, or a cantilever along x.")
        Support support,

        @Option(value = "Its clear spans along x and y; by default the ribs' spacings.", unit = "m")
        List<Double> spans,

        @Option(
                value = "A mass at its centre, along its middle line if bridged, or along a cantilever's tip.",
                unit = "kg")
        double addedMass,

        @Option("Whether to use a closed form, and not finite elements; by default only if it is not clamped.")
        @Nullable
        Boolean formula) {
    private static final double[] ANYWHERE = new double[3];

    public Bay {
        Require.positive("thickness", thickness);
        Require.notNegative("added_mass", addedMass);
        spans = List.copyOf(spans);
        Require.that(
                "spans",
                spans.isEmpty() || (spans.size() == 2 && spans.stream().allMatch(span -> span > 0)),
                "needs two positive lengths");
        Require.that("material", material.properties().stream().allMatch(Property::isConstant), "must be constant");
    }

    public Bay() {
        this(Elastic.ALUMINIUM, 1e-3, Support.CLAMPED, List.of(), 0, null);
    }

    public static Bay of(Elastic material, double thickness, Support support) {
        return new Bay(material, thickness, support, List.of(), 0, null);
    }

    public Bay spans(double alongX, double alongY) {
        return Options.with(this, "spans", List.of(alongX, alongY));
    }

    public Bay addedMass(double kilograms) {
        return Options.with(this, "added_mass", kilograms);
    }

    public Bay formula(boolean closedForm) {
        return Options.with(this, "formula", closedForm);
    }

    public Bay support(Support given) {
        return Options.with(this, "support", given);
    }

    /** D, with its loss. */
    Complex rigidity() {
        return material.planeStressModuli(ANYWHERE, Complex.ONE).get(0, 0).multiply(Math.pow(thickness, 3) / 12);
    }

    /** In kg/m². */
    double mass() {
        return material.densityAt(ANYWHERE, Complex.ONE).getReal() * thickness;
    }

    /** δ, the wavenumber of bending waves. */
    Complex wavenumber(Complex omega) {
        return omega.divide(rigidity().divide(mass()).sqrt()).sqrt();
    }

    /** Which edges of a bay the ribs hold. */
    public enum Support {
        CLAMPED,
        BRIDGED,
        CANTILEVER
    }
}
