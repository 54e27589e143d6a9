package dev.anechoic.elements.shell;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Layup;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.solvers.plugin.Alternative;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import org.jspecify.annotations.Nullable;

/** The bending of a flat plate at right angles to z. It is the shell with only {@code uz}, {@code rx} and {@code ry}. */
@Plugin(name = "plate", summary = "A flat plate in bending, thick or thin, in a plane of constant z.")
public record Plate(
        @Option(value = "The solid.", required = true) @Alternative("layup")
        Elastic material,

        @Option(value = "The thickness.", unit = "m", required = true) @Alternative("layup")
        Property thickness,

        @Option("By default mindlin on Lagrange cells, and kirchhoff on splines.") @Nullable
        Theory theory,

        @Option("Plies, in place of a material and a thickness.") @Nullable
        Layup layup)
        implements Sheet {
    public Plate {
        if (layup != null) {
            material = layup.inPlaceOf(material);
            thickness = layup.inPlaceOf(thickness);
        }
        thickness.requirePositive("thickness");
        Require.that("theory", theory != Theory.MEMBRANE, "cannot be membrane for a plate, which only bends");
    }

    public Plate(Elastic material, Property thickness, @Nullable Theory theory) {
        this(material, thickness, theory, null);
    }

    public Plate() {
        this(Elastic.STEEL, Property.of(0.01), null);
    }

    public static Plate of(Elastic material, double thickness) {
        return new Plate(material, Property.of(thickness), null);
    }

    public static Plate of(Layup layup) {
        return new Plate(layup.material().get(0), Property.of(layup.total()), null, layup);
    }

    public Plate theory(Theory chosen) {
        return new Plate(material, thickness, chosen, layup);
    }

    @Override
    public Field translation() {
        return Motion.DEFLECTION;
    }

    @Override
    public Field rotation() {
        return Motion.rotation(2);
    }
}
