package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Space;
import java.util.List;
import org.hipparchus.complex.Complex;

/** Joins regions of different physics that touch. Every one that is listed as a service sees every model. */
public interface Coupling {
    /** Adds the terms for the interfaces that it knows, if the model has any. */
    void couple(Assembly assembly);

    /**
     * Its terms on a face between two fields, so that an exterior can carry that face on beyond the mesh. Their components
     * count through the first field and then the second.
     *
     * @param normal the face's normal, out of the first field
     */
    default List<WeakTerm> terms(Field first, Field second, Normal normal) {
        return List.of();
    }

    /** The space to build the model on, given its regions and the conditions that part fluids on the present one. It differs if a field must jump inside the mesh. */
    default Space prepare(Layout layout) {
        return layout.space();
    }

    /** Gives one component of a unit normal, which in a layer is complex. */
    @FunctionalInterface
    interface Normal {
        Complex at(IntegrationPoint point, int axis);
    }
}
