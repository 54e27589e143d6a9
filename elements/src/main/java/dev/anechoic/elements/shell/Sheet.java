package dev.anechoic.elements.shell;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Layup;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** What shells and plates share: a material spread over a surface with a thickness. */
public interface Sheet extends Physics {
    Elastic material();

    Property thickness();

    /** Its plies, if it has any. Its material is then that of the first. */
    default @Nullable Layup layup() {
        return null;
    }

    /** The theory asked for, or null for the one that suits the cells. */
    @Nullable
    Theory theory();

    /** The field of its displacements. */
    Field translation();

    /** The field of its rotations. It lives on every node of Lagrange cells, but only on the edges and folds of splines. */
    Field rotation();

    @Override
    default List<Field> fields(Ambient ambient) {
        return List.of(translation());
    }

    @Override
    default void addTo(Region region, Assembly assembly) {
        SheetTerms.add(this, region, assembly);
    }

    @Override
    default List<Quantity> quantities(Ambient ambient) {
        return SheetQuantities.of(this, ambient);
    }

    /** That of bending waves in a thin flat plate. */
    @Override
    default OptionalDouble wavelength(double[] position, double omega) {
        Complex at = new Complex(omega);
        double speedSquared = layup() == null
                ? material().planeStressModuli(position, at).get(0, 0).norm()
                        / material().densityAt(position, at).norm()
                : Laminate.of(Laminate.pliesOf(this), position, at).leastSpeedSquared();
        return theory() == Theory.MEMBRANE
                ? OptionalDouble.empty()
                : OptionalDouble.of(2
                        * Math.PI
                        * Math.sqrt(thickness().at(position, at).norm() * Math.sqrt(speedSquared / 12) / omega));
    }
}
