package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.AlsoListedAs;
import java.util.List;
import java.util.OptionalDouble;

/** The equations of a region: a plug-in, chosen by a region's {@code physics} key. */
@AlsoListedAs(Continuum.class)
public interface Physics {
    /** The fields that get unknowns at every node of the region. */
    List<Field> fields(Ambient ambient);

    /** Adds the region's terms. */
    void addTo(Region region, Assembly assembly);

    /** The regions that it makes of a group's cells: one, unless it stands for several materials. */
    default List<Region> regions(String name, Space space, int[] cells) {
        return List.of(new Region(name, this, space, cells));
    }

    /** What probes and field files can ask of it. */
    List<Quantity> quantities(Ambient ambient);

    /** The least order of the cells that show its field, if that has more detail than the mesh's polynomials. */
    default int drawingOrder() {
        return 1;
    }

    /** The thickness, in m, of a curved wall that bends. */
    default OptionalDouble wallThickness() {
        return OptionalDouble.empty();
    }

    /** The shortest wavelength at a point, in m, if the mesh has to resolve one. */
    default OptionalDouble wavelength(double[] position, double omega) {
        return OptionalDouble.empty();
    }
}
