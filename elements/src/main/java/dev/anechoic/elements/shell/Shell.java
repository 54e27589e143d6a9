package dev.anechoic.elements.shell;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Layup;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Alternative;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A shell on a surface in space. On Lagrange cells it has three displacements and three rotations at each node, with mixed interpolation against shear and membrane locking.
 * On splines it is a Kirchhoff-Love shell with displacements alone.
 */
@Plugin(
        name = "shell",
        summary =
                "A curved or folded shell, on triangles, quadrilaterals or NURBS surfaces; or on the lines of a meridian or a section.")
public record Shell(
        @Option(
                value = "The solid. If it is not isotropic, its first axis is projected on the surface.",
                required = true)
        @Alternative("layup")
        Elastic material,

        @Option(value = "The thickness.", unit = "m", required = true) @Alternative("layup")
        Property thickness,

        @Option("By default mindlin on Lagrange cells, and kirchhoff on splines.") @Nullable
        Theory theory,

        @Option("Plies, in place of a material and a thickness.") @Nullable
        Layup layup)
        implements Sheet, FollowsWavenumber {
    public Shell {
        if (layup != null) {
            material = layup.inPlaceOf(material);
            thickness = layup.inPlaceOf(thickness);
        }
        thickness.requirePositive("thickness");
    }

    public Shell(Elastic material, Property thickness, @Nullable Theory theory) {
        this(material, thickness, theory, null);
    }

    public Shell() {
        this(Elastic.STEEL, Property.of(0.01), null);
    }

    public static Shell of(Elastic material, double thickness) {
        return new Shell(material, Property.of(thickness), null);
    }

    public static Shell of(Layup layup) {
        return new Shell(layup.material().get(0), Property.of(layup.total()), null, layup);
    }

    public Shell theory(Theory chosen) {
        return new Shell(material, thickness, chosen, layup);
    }

    @Override
    public List<Field> fields(Ambient ambient) {
        return List.of(SweptShell.serves(ambient) ? new SweptShell(this, ambient).translation() : translation());
    }

    @Override
    public void addTo(Region region, Assembly assembly) {
        if (SweptShell.serves(assembly.ambient())) {
            new SweptShell(this, assembly.ambient()).add(region, assembly);
        } else {
            Sheet.super.addTo(region, assembly);
        }
    }

    @Override
    public Field translation() {
        return Motion.displacement(3);
    }

    @Override
    public Field rotation() {
        return Motion.rotation(3);
    }

    @Override
    public OptionalDouble wallThickness() {
        return thickness.isConstant() && theory != Theory.MEMBRANE
                ? OptionalDouble.of(thickness.at(new double[3], Complex.ZERO).getReal())
                : OptionalDouble.empty();
    }
}
